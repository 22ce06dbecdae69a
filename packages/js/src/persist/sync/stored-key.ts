import { findRemoved } from '../format/defaults'
import { FORMAT, MARKER, type Envelope } from '../format/envelope'
import type { ReadList } from '../format/flat-list'
import { NewerData, open, type Opened } from '../format/open'
import { equalStored } from '../merge/merge'
import { split, type Split } from '../merge/unstorable'
import { eraseCopies } from '../storage/copies'
import { run, type Steps } from '../storage/queue'
import { isEmpty, readForgottenAt, tombstone } from '../storage/tombstone'
import type { Path, PersistStorage, Settings } from '../types'
import { copyPrevious, replaceUnusable, writeMakingRoom } from './make-room'
import { report } from './report'
import type { Revisions } from './save-log'

/** What a read found. `empty` stands for unusable text too, and `unchanged` for text of a newer release. */
type Found = 'failed' | 'forgotten' | 'unchanged' | 'empty' | News
type News = { data: Split; envelope: Envelope; list?: ReadList }

/** Text that begins as JSON, though it is none. */
const CUT_OFF_JSON = /^\s*(\{\s*"|\[\s*[[{"\d])/

/** Reads and writes one key. It never replaces text that it has not read, and either understood or copied. */
export class StoredKey {
  /** `outdated` text is to be replaced even without an edit; `newer` text never. */
  condition: 'good' | 'outdated' | 'unusable' | 'newer' = 'good'
  /** Ends a read's wait for `migrate`, `validate` or `parse`, when the key is about to be erased. */
  abandon?: () => void
  /** As last read or written: null for an empty key, and undefined before the first read. */
  private text: unknown
  private isOwnText = false
  private removed: Path[] = []
  /** Good text that the next save is to copy. */
  private previous: unknown

  /** `forgottenAt` is undefined until the first read. Once it has moved, this object is of no more use. */
  constructor(
    private readonly storage: PersistStorage,
    private readonly defaults: Split,
    public forgottenAt?: number,
  ) {}

  get length(): number {
    return typeof this.text === 'string' ? this.text.length : 0
  }

  *read(settings: Settings): Steps<Found> {
    try {
      return yield* this.readOrThrow(settings)
    } catch (error) {
      const outcome = 'Nothing is saved until a read works; the next change tries again.'
      report(settings, 'could not read', error, outcome)
      return 'failed'
    }
  }

  private *readOrThrow(settings: Settings): Steps<Found> {
    const { storage } = this
    const { key, migrate, validate, parse } = settings
    if (yield* this.wasForgotten(key)) return 'forgotten'
    const text = (yield storage.getItem(key)) ?? null
    if (text !== null && typeof text !== 'string' && (!migrate || MARKER in Object(text))) {
      throw new TypeError(`getItem() must give text or null, but gave a value of type ${typeof text}`)
    }
    if (equalStored(text, this.text)) return 'unchanged'

    let opened: Opened | undefined
    let failure: { error: unknown } | undefined
    try {
      const abandoned = new Promise<void>((resolve) => (this.abandon = resolve))
      const opening = !isEmpty(text) && run(open(text, this.defaults.full, settings))
      if (opening) opened = (yield 'then' in opening ? Promise.race([opening, abandoned]) : opening) as Opened
    } catch (error) {
      failure = { error }
    }
    // Check for a sign-out again only if one could have happened since the first check.
    const mayHaveWaited = this.text !== undefined || migrate || validate || parse
    if (mayHaveWaited && (yield* this.wasForgotten(key))) return 'forgotten'

    const { forgottenAt } = this
    // The tab that wrote this was closed before it could take its save back.
    if (forgottenAt && (opened?.envelope.started ?? Infinity) <= forgottenAt) {
      yield* this.eraseLateSave(key, forgottenAt)
      return this.acceptEmpty(tombstone(forgottenAt))
    }
    if (failure) return this.acceptUnusable(text, failure.error, settings)
    return opened ? this.acceptData(text, opened, settings) : this.acceptEmpty(text)
  }

  /** Has the next save copy the text, because that save drops something from it. */
  keepPrevious(): void {
    if (!isEmpty(this.text)) this.previous ??= this.text
  }

  /** Follows a successful {@link read}. `list` is the value's flat list. Throws if the storage fails. */
  *write(value: Split, list: string, revisions: Revisions, settings: Settings): Steps {
    const { storage, previous } = this
    const removed = findRemoved(value.storable, this.defaults.storable, this.removed, value.full)
    const header = JSON.stringify({ [MARKER]: FORMAT, version: settings.version, removed, ...revisions })
    const text = `${header.slice(0, -1)},"data":${list}}`
    if (previous !== undefined) yield* copyPrevious(storage, settings, previous)
    this.previous = undefined
    if (this.condition === 'unusable') yield* replaceUnusable(storage, settings, this.text, text)
    else yield* writeMakingRoom(storage, settings, settings.key, text)
    this.accept(text, 'good')
    this.isOwnText = true
    this.removed = removed
  }

  /** Whether the tombstone has moved. If so, a save of this tab that landed after it is erased. */
  *wasForgotten(key: string): Steps<boolean> {
    const { storage } = this
    const time = yield* readForgottenAt(storage, key)
    if (!time || time === (this.forgottenAt ?? time)) {
      this.forgottenAt = time ?? this.forgottenAt
      return false
    }
    if (this.isOwnText && this.text === (yield storage.getItem(key))) yield* this.eraseLateSave(key, time)
    return true
  }

  /** Writes the tombstone over the text. A tab that finds it where its own save was knows that it must save again. */
  private *eraseLateSave(key: string, forgottenAt: number): Steps {
    yield this.storage.setItem(key, tombstone(forgottenAt))
    yield* eraseCopies(this.storage, key)
  }

  private acceptData(text: unknown, { envelope, data, read, list }: Opened, settings: Settings): Found {
    const isOlder = envelope.version < settings.version
    // Whatever a migration made of cut-off JSON, only the text itself holds the data.
    const isCutOff = !envelope.version && typeof read === 'string' && CUT_OFF_JSON.test(text as string)
    this.accept(text, isCutOff ? 'unusable' : isOlder ? 'outdated' : 'good')
    this.removed = envelope.removed ?? []
    if (!isCutOff && (isOlder || (settings.parse && !equalStored(data, read)))) this.keepPrevious()
    // What was only read is a private copy already.
    const isAsRead = !isOlder && !settings.parse && data === read
    if (isAsRead) return { envelope, list, data: { full: data, storable: data } }
    return { envelope, data: split(data) }
  }

  private acceptEmpty(text: unknown): Found {
    const hadData = this.condition === 'good' && !isEmpty(this.text)
    // Another tab's late save has overwritten the data, and has been erased.
    const mustSaveAgain = hadData && !!this.forgottenAt && text === tombstone(this.forgottenAt)
    this.accept(text, mustSaveAgain ? 'outdated' : 'good')
    if (mustSaveAgain) return 'unchanged'
    this.previous = undefined
    return 'empty'
  }

  private acceptUnusable(text: unknown, error: unknown, settings: Settings): Found {
    const wasNewer = this.condition === 'newer'
    if (error instanceof NewerData) {
      this.accept(text, 'newer')
      const outcome = 'It is left as it is, and changes here are not saved. Reload to get the newer app.'
      if (!wasNewer) report(settings, 'found newer data', error, outcome)
      return 'unchanged'
    }
    this.accept(text, 'unusable')
    this.previous = undefined
    const outcome = `It is copied to "${settings.key}.backup" before a save replaces it.`
    report(settings, 'cannot use the stored data', error, outcome)
    return 'empty'
  }

  private accept(text: unknown, condition: StoredKey['condition']): void {
    this.text = text
    this.condition = condition
    this.isOwnText = false
  }
}
