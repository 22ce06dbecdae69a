import { isPlainObject } from '../shared/objects'
import { fillDefaults, findRemoved, type Path } from './defaults'
import { equal } from './equal'
import { decode, encode, NewerData, type Stored } from './format'
import type { Job } from './jobs'
import { Lineage } from './lineage'
import { merge } from './merge'
import { report } from './report'
import type { PersistStorage, Settings } from './types'

/** One key of a storage. It never replaces text that it has not read, and either understood or copied. */
export class Slot {
  /** What the key should hold: what was read from it, and the edits since. */
  value: unknown
  /** `value` without the edits that were never saved. */
  private saved: unknown
  private readonly lineage = new Lineage()
  /** As last read or written: null for an empty key, and undefined before the first read. */
  private text: string | null | undefined
  private condition: 'good' | 'migrated' | 'unusable' | 'newer' = 'good'
  private removed: Path[] = []
  /** Good text that the next save is to copy. */
  private previous?: string | null

  constructor(
    private readonly storage: PersistStorage,
    private readonly defaults: unknown,
  ) {
    this.value = this.saved = defaults
  }

  /** Merges into `value` what has been stored since the last look. False if the storage did not answer. */
  *read(settings: Settings): Job<boolean> {
    let text: unknown
    try {
      text = (yield this.storage.getItem(settings.key)) ?? null
      if (text !== null && typeof text !== 'string') {
        throw new TypeError(`getItem() must give text or null, but gave a value of type ${typeof text}`)
      }
    } catch (error) {
      report(
        settings,
        'could not read',
        error,
        'Nothing is saved until a read works; the next change tries again.',
      )
      return false
    }
    if (text === this.text) return true
    this.text = text

    try {
      if (text === null) this.startOver('good')
      else this.accept(yield* this.open(text, settings), settings)
    } catch (error) {
      if (!(error instanceof NewerData)) {
        this.startOver('unusable')
        report(
          settings,
          'cannot use the stored data',
          error,
          `It is copied to "${settings.key}.backup" before a save replaces it.`,
        )
      } else if (this.condition !== 'newer') {
        this.condition = 'newer'
        report(
          settings,
          'found newer data',
          error,
          'It is left as it is, and changes here are not saved. Reload to get the newer app.',
        )
      }
    }
    return true
  }

  /** Has the next save copy the text, because that save drops something from it. */
  keepPrevious(): void {
    this.previous ??= this.text
  }

  /** Whether `value` may and should be written. */
  get needsWrite(): boolean {
    if (this.condition === 'newer') return false
    return this.condition === 'migrated' || this.lineage.wasOverwritten || !equal(this.value, this.saved)
  }

  /** Follows a successful {@link read}. False if it failed. */
  *write(settings: Settings): Job<boolean> {
    const { value: data } = this
    const removed = findRemoved(data, this.defaults, this.removed)
    const ancestry = this.lineage.next()
    let text: string | undefined
    try {
      text = encode({ version: settings.version, removed, ...ancestry, data })
      if (this.condition === 'unusable') yield* this.backUp(settings.key)
      if (this.previous) yield* this.copyPrevious(settings, this.previous)
      yield this.storage.setItem(settings.key, text)
    } catch (error) {
      const advice = text
        ? 'The next change tries again.'
        : 'Keep plain data there, or leave the key out with pick.'
      report(settings, 'could not save', error, advice)
      return false
    }
    this.text = text
    this.condition = 'good'
    this.removed = removed
    this.lineage.saved(ancestry, this.saved, data)
    this.saved = data
    return true
  }

  private *open(text: string, { version, migrate, validate, pick }: Settings): Job<Stored> {
    const stored = decode(text, version)
    let { data } = stored
    if (stored.version < version) {
      if (!migrate) {
        throw new Error(`it is version ${stored.version}, and no migrate option leads to ${version}`)
      }
      data = yield migrate(data, stored.version)
      if (data === undefined) throw new Error(`migrate returned nothing for version ${stored.version}`)
    }
    const needsObject = pick || (stored.version < version && isPlainObject(this.defaults) && data !== null)
    if (needsObject && !isPlainObject(data)) throw new Error('it is not an object, as the state is')
    data = fillDefaults(data, this.defaults, stored.removed)
    if (validate && !(yield validate(data))) throw new Error('validate refused it')
    return { ...stored, data }
  }

  private accept({ data, removed, version, ...ancestry }: Stored, settings: Settings): void {
    this.lineage.follow(ancestry)
    if (this.lineage.takeLoss()) {
      report(settings, 'lost some edits', 'another tab overwrote them too long ago', 'Later edits are kept.')
    }
    // The same content, sharing its unchanged branches with the last, so that remembering both costs little.
    const saved = this.lineage.replay(merge(this.saved, this.saved, data))
    this.value = merge(this.saved, saved, this.value)
    this.saved = saved
    this.removed = removed
    this.condition = version < settings.version ? 'migrated' : 'good'
    if (this.condition === 'migrated') this.keepPrevious()
  }

  /** The key holds nothing to build on. It stays so until the next edit, as it may be cleared on purpose. */
  private startOver(condition: 'good' | 'unusable'): void {
    this.lineage.follow({ writers: [] })
    this.previous = undefined
    this.condition = condition
  }

  /** One key, so that copies do not pile up. A storage too full for it must still take the save. */
  private *copyPrevious(settings: Settings, text: string): Job {
    this.previous = undefined
    try {
      yield this.storage.setItem(`${settings.key}.previous`, text)
    } catch (error) {
      report(settings, 'could not copy the previous data', error, 'The save goes ahead.')
    }
  }

  private *backUp(key: string): Job {
    for (let count = 1; ; count++) {
      const backupKey = `${key}.backup${count > 1 ? `.${count}` : ''}`
      const existing = yield this.storage.getItem(backupKey)
      if (existing === this.text) return
      if (existing == null) return void (yield this.storage.setItem(backupKey, this.text!))
    }
  }
}
