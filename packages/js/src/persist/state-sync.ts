import { batch } from '@rx-facade/js'
import { Subject } from 'rxjs'
import { pickKeys, replaceKeys } from '../shared/pick'
import { isWebStorage } from './find-storage'
import { tellOtherTabs } from './page'
import { registerSync, syncsOf } from './page-syncs'
import { report } from './report'
import { SaveLog } from './save-log'
import { StoredKey, type Found } from './stored-key'
import type { TrackedState } from './tracked-state'
import { runInTurn, type Steps, type Task } from './turns'
import type { PersistEvent, PersistStorage, Settings } from './types'
import { equal } from './values/equal'
import { merge } from './values/merge'
import { withUnstorable } from './values/whole'

/** Keeps a state and a storage key in step. It outlives a subscription, so a restart knows what is new. */
export class StateSync {
  readonly events$ = new Subject<PersistEvent>()
  storedKey!: StoredKey
  private log!: SaveLog
  /** What the key should hold: what was read from it, and the edits since. */
  private wanted: unknown
  private subscribers = 0
  private isQueued = false
  private owesSave = false
  private owesRestored = false
  /** The key was forgotten while nobody was subscribed, so the state still holds its data. */
  private owesForgetting = false

  /** `predecessor` had the same state and key, and other options. */
  constructor(
    readonly state: TrackedState,
    readonly storage: PersistStorage,
    predecessor?: StateSync,
  ) {
    this.knowNothing(predecessor?.storedKey.forgottenAt)
    this.owesForgetting = !!predecessor?.owesForgetting
    registerSync(this)
  }

  get settings(): Settings {
    return this.state.settings
  }

  start(settings: Settings): void {
    this.subscribers++
    this.owesRestored = true
    this.state.start(settings)
    if (this.owesForgetting) this.forget()
    this.request()
  }

  stop(): void {
    if (!--this.subscribers) this.state.stop()
    this.save()
  }

  /** False if there is nothing to save. */
  save(): boolean {
    const isDue = this.owesSave || this.state.hasEdits()
    if (isDue) this.request()
    return isDue
  }

  /** Asks for a turn to read, merge and write. Requests made while one waits share it. */
  request(): void {
    if (this.isQueued) return
    this.isQueued = true
    const task: Task = { start: () => this.takeTurn(task) }
    runInTurn(this.storage, this.settings.key, task)
  }

  /** Drops the key's data, and the edits too, since they may have been made from it. */
  forget(): void {
    // A state is not written to once it has stopped.
    this.owesForgetting = !this.subscribers && !this.state.isBlank()
    if (this.owesForgetting) return
    this.owesRestored = true
    // The state's subscribers hear last, as they may ask for a save.
    batch(() => {
      this.state.forget()
      this.knowNothing()
    })
  }

  private *takeTurn(task: Task): Steps {
    this.isQueued = false
    try {
      if (!this.owesForgetting) yield* this.readMergeWrite(task)
    } catch (error) {
      report(this.settings, 'could not merge', error, 'The next change tries again.')
    }
  }

  private *readMergeWrite(task: Task): Steps {
    const { storedKey } = this

    task.isReading = true
    const found = yield* storedKey.read(this.settings)
    task.isReading = false
    // A handler or a subscriber may call `forget`, here and below.
    if (storedKey !== this.storedKey) return
    if (found.kind === 'forgotten') return this.followForgetting()
    if (found.kind === 'no answer') return this.announceRestore(false)

    this.merge(found)
    this.announceRestore(this.restore(found))

    if (storedKey === this.storedKey && this.needsWrite()) yield* this.write()
  }

  /** Brings what other tabs have saved, and then this state's edits, into `wanted`. */
  private merge(found: Found): void {
    const { log, state, settings } = this
    if (found.kind === 'nothing to build on') log.follow({ writers: [] })
    if (found.kind === 'data') {
      const before = log.saved
      log.follow(found.ancestry)
      if (log.takeLoss()) {
        report(
          settings,
          'lost some edits',
          'another tab overwrote them too long ago',
          'Later edits are kept.',
        )
      }
      log.replayOn(found.data.storable)
      this.wanted = equal(before, this.wanted) ? log.saved : merge(before, log.saved, this.wanted)
    }

    const snapshot = state.snapshot()
    const picked = merge(state.base, snapshot.value, pickKeys(this.wanted, settings.pick), (edit) => {
      // An edit made before the restore replaces a value that the user has not seen.
      if (!state.isRestored) this.storedKey.keepPrevious()
      return edit
    })
    this.wanted = replaceKeys(this.wanted, picked, settings.pick)
    state.markMerged(snapshot)
  }

  /** Brings `wanted` into the state, if that is due. True if it changed the state. */
  private restore(found: Found): boolean {
    const { state, wanted } = this
    const data = found.kind === 'data' ? found.data : undefined
    const isDue = !state.stopped && (!state.isRestored || (this.settings.syncTabs && data))
    return !!isDue && state.restore({ storable: wanted, whole: data ? withUnstorable(wanted, data) : wanted })
  }

  private announceRestore(isNews: boolean): void {
    if (!isNews && !this.owesRestored) return
    this.owesRestored = false
    this.events$.next('restored')
  }

  private needsWrite(): boolean {
    const { storedKey, log } = this
    if (storedKey.condition === 'newer') return false
    return storedKey.condition === 'outdated' || log.wasOverwritten || !equal(this.wanted, log.saved)
  }

  private *write(): Steps {
    const { storage, storedKey, log, wanted, settings } = this
    this.state.reportLeftOut()
    const ancestry = log.next(storedKey.forgottenAt)
    this.owesSave = !(yield* storedKey.write(
      { storable: wanted, whole: this.state.live },
      ancestry,
      settings,
    ))
    if (!this.owesSave) {
      log.add(ancestry, wanted)
      if (settings.syncTabs) this.tellOthers()
      this.events$.next('saved')
    }
    if (yield* storedKey.takeBackIfForgotten(settings)) {
      tellOtherTabs(storage, settings.key)
      if (storedKey === this.storedKey) this.followForgetting()
    }
  }

  private tellOthers(): void {
    const { storage, settings } = this
    tellOtherTabs(storage, settings.key)
    // Web Storage tells every page but the one that wrote.
    if (!isWebStorage(storage)) return
    for (const other of syncsOf(storage, settings.key)) {
      if (other !== this && other.subscribers && other.settings.syncTabs) other.request()
    }
  }

  private followForgetting(): void {
    this.forget()
    this.request()
  }

  private knowNothing(forgottenAt?: number): void {
    const { defaults } = this.state
    this.storedKey = new StoredKey(this.storage, defaults, forgottenAt)
    this.log = new SaveLog(defaults.storable)
    this.wanted = defaults.storable
  }
}
