import { batch, createState, shallowEqual, withOrigin, type Origin, type State } from '@rx-facade/js'
import { leaveUnwatched } from '../../shared/development/states'
import { pickKeys, replaceKeys } from '../../shared/pick'
import { FlatList, type ReadList, type Snapshot } from '../format/flat-list'
import { isStorable } from '../format/leaves'
import { equalStored, merge } from '../merge/merge'
import { reuse } from '../merge/reuse'
import { addUnstorable, split, type Split } from '../merge/unstorable'
import type { Settings } from '../types'
import { createLeftOutReporter } from './left-out'
import { report } from './report'

/** A snapshot of the picked keys, with the app's own objects that it was taken of. */
export type Local = Snapshot & { live: unknown }

/** Takes snapshots of a state's picked keys, and writes stored data into them. */
export class TrackedState {
  /** Marks the writes that are made here. */
  readonly origin: Origin = { name: 'persist', isRestore: true }
  readonly list = new FlatList()
  readonly reportLeftOut = createLeftOutReporter()
  /** A state, so that a batch which takes back a restore resets it. Any difference from `base` is an edit. */
  readonly progress: State<{ base: Local; isRestored: boolean }>
  /** The snapshot from when the last subscriber left. A save that is still under way works from it. */
  stopped: Local | undefined
  /** Until then, a default that cannot be stored is not worth a report. */
  wasEdited = false

  /** `defaults` fill up stored data, and `blank` is left by `forget`. They differ if the state began with a user's data. */
  constructor(
    private readonly state: State<unknown>,
    public settings: Settings,
    public defaults: Split,
    private readonly blank: Split,
    unedited: unknown,
  ) {
    const base = { value: split(unedited).storable, leftOut: [], live: unedited }
    this.progress = createState({ base, isRestored: false }, { name: `persist ${settings.key}` }) as never
    DEV: leaveUnwatched(this.progress)
  }

  /** If nothing at all can be stored, it has the value of the base. */
  snapshot(): Local {
    if (this.stopped) return this.stopped
    const { base } = this.progress.get()
    try {
      let local = this.takeSnapshot()
      // An error handler may write to the state.
      if (this.wasEdited && this.reportLeftOut(local.leftOut, this.settings)) local = this.takeSnapshot()
      return local.leftOut[0]?.length === 0 ? { ...local, value: base.value } : local
    } catch (error) {
      report(this.settings, 'could not save', error)
      return { ...base, live: this.picked() }
    }
  }

  hasEdits(): boolean {
    const { base } = this.progress.get()
    // Looking inside is needed only to find a change made in place.
    if (!this.stopped && !shallowEqual(this.picked(), base.live)) return true
    return !equalStored(this.snapshot().value, base.value)
  }

  /** The base must be up to date. `list` is what `stored` was read from. True if it changed the state. */
  restore(stored: Split, list?: ReadList): boolean {
    const { defaults } = this
    const { base, isRestored } = this.progress.get()
    const current = this.picked()
    const value = addUnstorable(pickKeys(stored.full, this.settings.pick), defaults)
    // What cannot be stored stays in the state, unless it is a mere default.
    const kept = merge(addUnstorable(base.value, defaults), current, value, (ours, theirs) =>
      isStorable(ours) ? theirs : ours,
    )
    const copies = new Map<unknown, unknown>()
    const live = reuse(kept, current, copies)
    if (list && !isRestored) this.list.startFrom(list, copies)
    // Then the stored value serves as a snapshot, and opening the app need not take one.
    const isAllStorable =
      !base.leftOut.length && [stored, defaults].every(({ full, storable }) => full === storable)
    return this.write(live, true, isAllStorable ? { value, leftOut: [], live } : undefined)
  }

  isBlank(): boolean {
    return equalStored(this.takeSnapshot().value, this.blank.storable)
  }

  /** Goes back to the defaults, whatever the edits. Once stopped, it must be there already. */
  reset(): void {
    this.defaults = this.blank
    if (this.stopped) this.progress.update({ base: (this.stopped = this.takeSnapshot()) })
    else this.write(reuse(this.blank.full, this.picked()), this.progress.get().isRestored)
  }

  private picked(): unknown {
    return pickKeys(this.state.get(), this.settings.pick)
  }

  private takeSnapshot(): Local {
    const live = this.picked()
    return { ...this.list.update(live), live }
  }

  private write(live: unknown, isRestored: boolean, base?: Local): boolean {
    const { state, origin, settings } = this
    const isNews = !equalStored(live, this.picked())
    batch(() => {
      if (isNews)
        withOrigin(origin, () => state.set(replaceKeys(state.get(), live, settings.pick), 'restore'))
      this.progress.update({ base: base ?? this.takeSnapshot(), isRestored })
    })
    return isNews
  }
}
