import { batch, createState, shallowEqual, withOrigin, type Origin, type State } from '@rx-facade/js'
import { leaveUnwatched } from '../shared/development/states'
import { pickKeys, replaceKeys } from '../shared/pick'
import { LeftOutReporter } from './left-out'
import { report } from './report'
import type { Settings } from './types'
import { equal } from './values/equal'
import { reuse } from './values/reuse'
import { Snapshots, type Path, type Snapshot } from './values/snapshots'
import { advance, keepWhole, withUnstorable, type Whole } from './values/whole'

const STORAGE: Origin = { name: 'persist', isRestore: true }

/** Three values of the persisted keys. They differ only for a state that started with somebody's data. */
export interface Beginning {
  /** What stored data is filled up from. */
  defaults: unknown
  /** What counts as no edit. */
  unedited: unknown
  /** What is left when the key is forgotten. */
  blank: unknown
}

/** The persisted keys of a state, and what they were when last merged. Any difference from that is an edit. */
export class TrackedState {
  defaults: Whole
  /** What they were when the last subscriber left. A save that is still under way works from it. */
  stopped: Snapshot | undefined
  /** The keys themselves, as last merged or as they stopped. */
  live: unknown
  private readonly blank: Whole
  /** A state, so that a batch which takes back a restore resets it. */
  private readonly merged: State<{ base: unknown; isRestored: boolean }>
  private readonly snapshots = new Snapshots()
  private readonly reporter = new LeftOutReporter()
  private leftOut: Path[] = []
  /** The state's value, as long as its last write was made here. */
  private ownValue: { value: unknown } | undefined
  private wasEdited = false

  constructor(
    private readonly state: State<unknown>,
    public settings: Settings,
    { defaults, unedited, blank }: Beginning,
  ) {
    this.defaults = keepWhole(defaults)
    this.blank = keepWhole(blank)
    this.live = unedited
    const base = this.snapshots.take(unedited).value
    this.merged = createState({ base, isRestored: false as boolean }, { name: `persist ${settings.key}` })
    DEV: leaveUnwatched(this.merged)
  }

  get base(): unknown {
    return this.merged.get().base
  }

  get isRestored(): boolean {
    return this.merged.get().isRestored
  }

  start(settings: Settings): void {
    this.settings = settings
    this.stopped = undefined
    this.merged.update({ isRestored: false })
  }

  stop(): void {
    this.stopped = this.snapshot()
    this.live = this.picked()
  }

  /** Takes note that the state has announced a write. False if that was made here. */
  noteWrite(): boolean {
    if (this.ownValue && Object.is(this.ownValue.value, this.state.get())) return false
    this.ownValue = undefined
    return (this.wasEdited = true)
  }

  hasEdits(): boolean {
    // Looking inside is needed only to find a change made in place.
    if (!this.stopped && !shallowEqual(this.picked(), this.live)) return true
    return !equal(this.snapshot().value, this.base)
  }

  /** What can be stored of the keys now. If that is nothing at all, what is stored stays. */
  snapshot(): Snapshot {
    if (this.stopped) return this.stopped
    try {
      let snapshot = this.snapshots.take(this.picked())
      // An error handler may write to the state.
      if (this.wasEdited && this.reporter.report(snapshot.leftOut, this.settings)) {
        snapshot = this.snapshots.take(this.picked())
      }
      return snapshot.leftOut[0]?.length === 0 ? { ...snapshot, value: this.base } : snapshot
    } catch (error) {
      report(this.settings, 'could not save', error, 'The next change tries again.')
      return { value: this.base, leftOut: this.leftOut }
    }
  }

  reportLeftOut(): void {
    this.reporter.report(this.leftOut, this.settings)
  }

  markMerged({ value, leftOut }: Snapshot): void {
    this.leftOut = leftOut
    if (!this.stopped) this.live = this.picked()
    this.merged.update({ base: value })
  }

  /** Follows {@link markMerged}. What cannot be stored stays in the state, unless it is a mere default. */
  restore({ whole, storable }: Whole): boolean {
    const stored = withUnstorable(pickKeys(whole, this.settings.pick), this.defaults)
    const now = { whole: this.picked(), storable: withUnstorable(this.base, this.defaults) }
    // Then the stored value is a snapshot already, and opening the app need not take one.
    const isAllStorable =
      whole === storable && !this.leftOut.length && this.defaults.whole === this.defaults.storable
    return this.write(advance(now, stored), true, isAllStorable ? { value: stored, leftOut: [] } : undefined)
  }

  isBlank(): boolean {
    return equal(this.snapshots.take(this.picked()).value, this.blank.storable)
  }

  /** Goes back to the defaults, whatever the edits. Once stopped, it must be there already. */
  forget(): void {
    this.defaults = this.blank
    if (this.stopped) this.markMerged((this.stopped = { value: this.blank.storable, leftOut: [] }))
    else this.write(reuse(this.blank.whole, this.picked()), this.isRestored)
  }

  private picked(): unknown {
    return pickKeys(this.state.get(), this.settings.pick)
  }

  /** True if it changed the state. */
  private write(picked: unknown, isRestored: boolean, snapshot?: Snapshot): boolean {
    const { state } = this
    const isNews = !equal(picked, this.picked())
    batch(() => {
      if (isNews) {
        withOrigin(STORAGE, () => state.set(replaceKeys(state.get(), picked, this.settings.pick), 'restore'))
        this.ownValue = { value: state.get() }
      }
      this.markMerged(snapshot ?? this.snapshots.take(this.picked()))
      this.merged.update({ isRestored })
    })
    return isNews
  }
}
