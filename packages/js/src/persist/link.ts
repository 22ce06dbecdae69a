import { batch, createState, shallowEqual, withOrigin, type Origin, type State } from '@rx-facade/js'
import { Subject } from 'rxjs'
import { pickKeys, replaceKeys } from '../shared/pick'
import { equal } from './equal'
import { runInTurn, type Job } from './jobs'
import { merge } from './merge'
import { tellOtherTabs } from './page'
import { Slot } from './slot'
import type { PersistEvent, PersistStorage, Settings } from './types'

const STORAGE: Origin = { name: 'persist', isRestore: true }

/** Keeps a state and a storage key in step. It outlives a subscription, so a restart knows what is new. */
export class Link {
  readonly events$ = new Subject<PersistEvent>()
  /** The state's value when the last subscriber left. A save that is still under way works from it. */
  stopped: { value: unknown } | undefined
  private subscribers = 0
  private readonly slot: Slot
  /** Any difference from `base` is an edit. A state, so that a batch which takes back a restore resets it. */
  private readonly known: State<{ base: unknown; isRestored: boolean }>
  private isQueued = false
  private hasFailed = false
  private owesRestored = false

  constructor(
    private readonly state: State<unknown>,
    readonly storage: PersistStorage,
    public settings: Settings,
    defaults: unknown,
    base: unknown,
  ) {
    this.slot = new Slot(storage, defaults)
    this.known = createState({ base, isRestored: false as boolean }, { name: `persist ${settings.key}` })
  }

  start(settings: Settings): void {
    this.settings = settings
    this.subscribers++
    this.stopped = undefined
    this.owesRestored = true
    this.known.update({ isRestored: false })
    this.sync()
  }

  stop(): void {
    if (!--this.subscribers) this.stopped = { value: this.current() }
    this.save()
  }

  hasEdits(): boolean {
    return !shallowEqual(this.current(), this.known.get().base)
  }

  save(): void {
    if (this.hasFailed || this.hasEdits()) this.sync()
  }

  /** Reads, merges, and writes if there is anything to write. Requests made meanwhile share one more turn. */
  sync(): void {
    if (this.isQueued) return
    this.isQueued = true
    runInTurn(this.storage, this.settings.key, this.exchange())
  }

  private current(): unknown {
    return this.stopped ? this.stopped.value : pickKeys(this.state.get(), this.settings.pick)
  }

  private *exchange(): Job {
    this.isQueued = false
    const wasRead = yield* this.slot.read(this.settings)
    const hasBroughtIn = wasRead && this.reconcile()
    if (hasBroughtIn || this.owesRestored) {
      this.owesRestored = false
      this.events$.next('restored')
    }
    if (!wasRead || !this.slot.needsWrite) return
    this.hasFailed = !(yield* this.slot.write(this.settings))
    if (this.hasFailed) return
    if (this.settings.syncTabs) tellOtherTabs(this.settings.key)
    this.events$.next('saved')
  }

  /** Merges the state's edits into the slot and, if it is due, the slot into the state. True if it wrote. */
  private reconcile(): boolean {
    const { state, slot, known } = this
    const { pick, syncTabs } = this.settings
    const current = this.current()
    const { base, isRestored } = known.get()
    // An edit made before the restore replaces a value that the user has not seen.
    slot.value = merge(base, current, slot.value, () => isRestored || slot.keepPrevious())
    const isDue = !this.stopped && (syncTabs || !isRestored)
    const next = pickKeys(slot.value, pick)
    const isNews = isDue && !equal(next, current)
    batch(() => {
      if (isNews) withOrigin(STORAGE, () => state.set(replaceKeys(state.get(), next, pick), 'restore'))
      known.update({ base: this.current(), ...(isDue && { isRestored: true }) })
    })
    return isNews
  }
}
