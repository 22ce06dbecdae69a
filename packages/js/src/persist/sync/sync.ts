// Every restore and every save of `persist` is one `pass`. It works on four values, all private copies:
//
//   stored  what the key holds          local  what the state holds
//   merged  what the key should hold    base   what the state held at the last pass
import { batch } from '@rx-facade/js'
import type { Subscriber } from 'rxjs'
import { pickKeys, replaceKeys } from '../../shared/pick'
import { FlatList } from '../format/flat-list'
import { keepWritten } from '../merge/keep-written'
import { equalStored, merge } from '../merge/merge'
import { addUnstorable, split } from '../merge/unstorable'
import { tellOtherTabs } from '../storage/channel'
import { eraseCopies } from '../storage/copies'
import { isWebStorage } from '../storage/find-storage'
import { enqueue, queueOf, type KeyUser, type Steps } from '../storage/queue'
import type { PersistEvent, PersistStorage, Settings } from '../types'
import { joinWeakly, referTo } from './join-weakly'
import { adviceOnBackup } from './make-room'
import { report } from './report'
import { SaveLog } from './save-log'
import { StoredKey } from './stored-key'
import type { TrackedState } from './tracked-state'

/** Keeps a state and a storage key in step. It outlives a subscription, so a restart knows what is new. */
export class Sync implements KeyUser {
  /** Replaced when the key is erased, which tells a pass under way to give up. */
  storedKey!: StoredKey
  private log!: SaveLog
  private merged: unknown
  /** Writes `merged` when that is not the state's own value, as after another tab's save. */
  private mergedList!: FlatList
  private readonly subscribers = new Set<Subscriber<PersistEvent>>()
  private isQueued = false
  private hasFailedToSave = false
  private mustEmitRestored = false
  /** The key was forgotten while nobody was subscribed, so the state still holds its data. */
  private mustReset: boolean

  /** `predecessor` had the same state and key, and other options. */
  constructor(
    readonly state: TrackedState,
    readonly storage: PersistStorage,
    predecessor?: Sync,
  ) {
    this.startOver(state.defaults.storable, predecessor?.storedKey.forgottenAt)
    this.mustReset = !!predecessor?.mustReset
    const reference = referTo(this, () => !state.stopped)
    joinWeakly(reference, storage, state.settings.key)
  }

  private *pass(): Steps {
    const { state, storedKey, log } = this
    const { settings } = state
    // An error handler or a subscriber may erase the key, too.
    const isErased = (): boolean => storedKey !== this.storedKey || this.mustReset
    this.isQueued = false
    if (isErased()) return

    // 1. Read the key.
    const found = yield* storedKey.read(settings)
    if (isErased()) return
    if (found === 'forgotten') return this.followSignOut()
    if (found === 'failed') return this.emitRestored(false)

    // 2. Merge what other tabs have saved, and then this state's edits.
    const news = typeof found === 'object' ? found : undefined
    const before = log.stored
    if (found === 'empty') log.follow({})
    if (news) log.replayOn(news.envelope, news.data.storable, settings)
    this.merged = this.addEdits(merge(before, log.stored, this.merged))

    // 3. Restore: at the start, and with `syncTabs` whenever there is news.
    const isDue = !state.stopped && (!state.progress.get().isRestored || (settings.syncTabs && news))
    const full = isDue && news ? addUnstorable(this.merged, news.data) : this.merged
    this.emitRestored(!!isDue && state.restore({ storable: this.merged, full }, news?.list))

    // 4. Save, if the key lacks anything.
    if (isErased() || storedKey.condition === 'newer') return
    const hasEdits = !equalStored(this.merged, log.stored)
    if (!hasEdits && storedKey.condition !== 'outdated' && !log.wasOverwritten) return
    yield* this.write(hasEdits)

    // 5. Take the save back, if the key was forgotten meanwhile.
    if (!(yield* storedKey.wasForgotten(settings.key))) return
    yield* eraseCopies(this.storage, settings.key)
    tellOtherTabs(this.storage, settings.key)
    if (!isErased()) this.followSignOut()
  }

  private *passOrReport(): Steps {
    try {
      yield* this.pass()
    } catch (error) {
      report(this.state.settings, 'failed', error)
    }
  }

  /** Gives `others` with the state's edits, which from now on are part of the base. */
  private addEdits(others: unknown): unknown {
    const { state, storedKey } = this
    const { pick, beforeRestore } = state.settings
    const local = state.snapshot()
    const { base, isRestored } = state.progress.get()
    let picked = merge(base.value, local.value, pickKeys(others, pick), (edit) => {
      // An edit made before the restore replaces a value that the user has not seen.
      if (!isRestored) storedKey.keepPrevious()
      return edit
    })
    const kept = beforeRestore === 'keep' && !isRestored ? keepWritten(base.live, local.live, picked) : picked
    if (!equalStored(kept, picked)) {
      storedKey.keepPrevious()
      picked = split(kept).storable
    }
    state.progress.update({ base: local })
    // The key may hold more than is picked.
    const merged = replaceKeys(others, picked, pick)
    return equalStored(merged, picked) ? picked : merged
  }

  private *write(hasEdits: boolean): Steps {
    const { state, storage, storedKey, log, merged } = this
    const { settings } = state
    const { leftOut, live } = state.progress.get().base
    const revisions = log.next(storedKey.forgottenAt)
    state.reportLeftOut(leftOut, settings)
    try {
      const list = merged && merged === state.list.value ? state.list : this.mergedList
      if (list === this.mergedList) list.update(merged)
      yield* storedKey.write({ storable: merged, full: live }, list.toText(), revisions, settings)
    } catch (error) {
      this.hasFailedToSave = true
      return report(settings, 'could not save', error, yield* adviceOnBackup(storage, settings.key))
    }
    this.hasFailedToSave = false
    log.add(revisions, merged, hasEdits)
    if (settings.syncTabs) {
      tellOtherTabs(storage, settings.key)
      // Web Storage tells every page but the one that wrote.
      if (isWebStorage(storage)) for (const user of queueOf(storage, settings.key).users) user.refresh(this)
    }
    for (const subscriber of [...this.subscribers]) subscriber.next('saved')
  }

  start(subscriber: Subscriber<PersistEvent>, settings: Settings): void {
    this.subscribers.add(subscriber)
    this.mustEmitRestored = true
    this.state.settings = settings
    this.state.stopped = undefined
    this.state.progress.update({ isRestored: false })
    if (this.mustReset) this.drop(true)
    this.refresh()
  }

  stop(subscriber: Subscriber<PersistEvent>): void {
    this.subscribers.delete(subscriber)
    if (!this.subscribers.size) this.state.stopped = this.state.snapshot()
    this.save()
  }

  /** False if there is nothing to save. */
  save(): boolean {
    const isDirty = this.hasFailedToSave || this.state.hasEdits()
    if (isDirty) this.refresh()
    return isDirty
  }

  /** Asks for a pass. Requests made while one waits share it. */
  refresh(saver?: KeyUser): void {
    const { settings, stopped } = this.state
    if (this.isQueued || (saver && (saver === this || stopped || !settings.syncTabs))) return
    this.isQueued = true
    enqueue(this.storage, settings.key, this.passOrReport())
  }

  drop(resets: boolean): void {
    const { state } = this
    if (!resets) {
      const base = state.snapshot()
      state.progress.update({ base })
      return this.startOver(base.value, this.storedKey.forgottenAt)
    }
    // A state is not written to once it has stopped.
    this.mustReset = !this.subscribers.size && !state.isBlank()
    if (this.mustReset) return
    this.mustEmitRestored = true
    // The state's subscribers hear last, as they may ask for a save.
    batch(() => {
      state.reset()
      this.startOver(state.defaults.storable)
    })
  }

  private followSignOut(): void {
    this.drop(true)
    this.refresh()
  }

  private startOver(stored: unknown, forgottenAt?: number): void {
    this.storedKey?.abandon?.()
    this.storedKey = new StoredKey(this.storage, this.state.defaults, forgottenAt)
    this.log = new SaveLog((this.merged = stored))
    this.mergedList = new FlatList()
  }

  private emitRestored(isNews: boolean): void {
    if (!isNews && !this.mustEmitRestored) return
    this.mustEmitRestored = false
    for (const subscriber of [...this.subscribers]) subscriber.next('restored')
  }
}
