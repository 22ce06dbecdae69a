import { adviceOnFailedSave, copyPrevious, eraseCopies, replaceUnusable, writeMakingRoom } from './copies'
import { forgottenText, forgottenTimeIn, holdsNothing, readForgottenTime } from './forgotten'
import { encode, hasHeader, NewerData } from './format'
import { openContent, type Opened } from './open'
import { report } from './report'
import type { Ancestry } from './save-log'
import type { Steps } from './turns'
import type { PersistStorage, Settings } from './types'
import { findRemoved } from './values/defaults'
import { equal } from './values/equal'
import { Serialiser } from './values/serialise'
import type { Path } from './values/snapshots'
import type { Whole } from './values/whole'

export type Found =
  | { kind: 'no answer' | 'forgotten' | 'nothing new' | 'nothing to build on' }
  | { kind: 'data'; data: Whole; ancestry: Ancestry }

/** Reads and writes one key. It never replaces text that it has not read, and either understood or copied. */
export class StoredKey {
  /** `outdated` text is to be replaced even without an edit; `newer` text never. */
  condition: 'good' | 'outdated' | 'unusable' | 'newer' = 'good'
  /** As last read or written: null for an empty key, and undefined before the first read. */
  private content: unknown
  private isOwnText = false
  private removed: Path[] = []
  /** Good content that the next save is to copy. */
  private previous: unknown
  private readonly serialiser = new Serialiser()

  /** `forgottenAt` is undefined until the first read. Once it has moved, this object is of no more use. */
  constructor(
    private readonly storage: PersistStorage,
    private readonly defaults: Whole,
    public forgottenAt?: number,
  ) {}

  get length(): number {
    return typeof this.content === 'string' ? this.content.length : 0
  }

  *read(settings: Settings): Steps<Found> {
    try {
      if (yield* this.wasForgotten(settings)) return { kind: 'forgotten' }
      const content = yield* this.readContent(settings)
      if (equal(content, this.content)) return { kind: 'nothing new' }
      const opened = holdsNothing(content)
        ? undefined
        : yield* openContent(content, this.defaults.whole, settings)
      // A plain first read spares itself a second look: it has waited for nothing, and brings nothing back.
      const needsSecondLook = this.content !== undefined || settings.migrate || settings.validate
      if (needsSecondLook && (yield* this.wasForgotten(settings))) return { kind: 'forgotten' }
      const { forgottenAt } = this
      // Its tab was closed before it could take this save back.
      const isFromBefore = forgottenAt && (opened?.header?.started ?? Infinity) <= forgottenAt
      if (isFromBefore)
        return this.accept(yield* this.discard(settings.key, forgottenAt), undefined, settings)
      return this.accept(content, opened, settings)
    } catch (error) {
      report(
        settings,
        'could not read',
        error,
        'Nothing is saved until a read works; the next change tries again.',
      )
      return { kind: 'no answer' }
    }
  }

  /** Has the next save copy the content, because that save drops something from it. */
  keepPrevious(): void {
    if (!holdsNothing(this.content)) this.previous ??= this.content
  }

  /** Follows a successful {@link read}. False if it failed. */
  *write({ storable: value, whole }: Whole, ancestry: Ancestry, settings: Settings): Steps<boolean> {
    const { storage, previous } = this
    try {
      const removed = findRemoved(value, this.defaults.storable, this.removed, whole)
      const text = encode({ version: settings.version, removed, ...ancestry, data: value }, this.serialiser)
      if (previous !== undefined) yield* copyPrevious(storage, settings, previous)
      this.previous = undefined
      if (this.condition === 'unusable') yield* replaceUnusable(storage, settings, this.content, text)
      else yield* writeMakingRoom(storage, settings, settings.key, text)
      this.content = text
      this.isOwnText = true
      this.condition = 'good'
      this.removed = removed
      return true
    } catch (error) {
      report(settings, 'could not save', error, yield* adviceOnFailedSave(storage, settings.key))
      return false
    }
  }

  /** Follows a {@link write}. If the key was forgotten meanwhile, takes back what may have landed since. */
  *takeBackIfForgotten(settings: Settings): Steps<boolean> {
    try {
      if (!(yield* this.wasForgotten(settings))) return false
      yield* eraseCopies(this.storage, settings.key)
      return true
    } catch (error) {
      report(settings, 'could not read', error, 'The next change tries again.')
      return false
    }
  }

  private *wasForgotten({ key }: Settings): Steps<boolean> {
    const time = yield* readForgottenTime(this.storage, key)
    if (!time || time === (this.forgottenAt ?? time)) {
      this.forgottenAt = time ?? this.forgottenAt
      return false
    }
    if (this.isOwnText && this.content === (yield this.storage.getItem(key))) yield* this.discard(key, time)
    return true
  }

  /** The time in its place tells a tab whose later save it had overwritten to save again. */
  private *discard(key: string, forgottenAt: number): Steps<string> {
    yield this.storage.setItem(key, forgottenText(forgottenAt))
    yield* eraseCopies(this.storage, key)
    return forgottenText(forgottenAt)
  }

  private *readContent({ key, migrate }: Settings): Steps<unknown> {
    const content = (yield this.storage.getItem(key)) ?? null
    // IndexedDB can hold any value from the time before `persist`.
    if (content === null || typeof content === 'string' || (migrate && !hasHeader(content))) return content
    throw new TypeError(`getItem() must give text or null, but gave a value of type ${typeof content}`)
  }

  /** Takes note of new content. `opened` is undefined if it holds nothing. */
  private accept(content: unknown, opened: Opened | undefined, settings: Settings): Found {
    const wasDiscarded = !!this.forgottenAt && forgottenTimeIn(content) === this.forgottenAt
    const hadData = this.condition === 'good' && !holdsNothing(this.content)
    this.content = content
    this.isOwnText = false

    if (opened?.header) {
      const { header, data } = opened
      this.removed = header.removed
      this.condition = header.version < settings.version ? 'outdated' : 'good'
      // Whatever a migration made of it, only the text itself holds the data.
      if (header.isCutOff) this.condition = 'unusable'
      if (this.condition === 'outdated') this.keepPrevious()
      return { kind: 'data', data, ancestry: header }
    }
    if (wasDiscarded && hadData) {
      this.condition = 'outdated'
      return { kind: 'nothing new' }
    }
    if (opened?.error instanceof NewerData) {
      const outcome = 'It is left as it is, and changes here are not saved. Reload to get the newer app.'
      if (this.condition !== 'newer') report(settings, 'found newer data', opened.error, outcome)
      this.condition = 'newer'
      return { kind: 'nothing new' }
    }
    this.previous = undefined
    this.condition = opened ? 'unusable' : 'good'
    const outcome = `It is copied to "${settings.key}.backup" before a save replaces it.`
    if (opened) report(settings, 'cannot use the stored data', opened.error, outcome)
    return { kind: 'nothing to build on' }
  }
}
