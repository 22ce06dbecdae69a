import {
  createState,
  shallowEqual,
  whenSettled,
  withOrigin,
  type Change,
  type Origin,
  type ReadOnlyState,
  type State,
} from '@rx-facade/js'
import { Observable, share } from 'rxjs'
import { checkPick } from '../shared/development/check-pick'
import { leaveUnwatched } from '../shared/development/states'
import type { Fixed } from '../shared/fixed'
import { assertKeys, assertWritable, pickKeys, replaceKeys } from '../shared/pick'

/** The options of {@link createHistory}. */
export interface HistoryOptions<T> {
  /** How many steps can be undone. 100 by default. */
  limit?: number
  /** The keys to record. Writes to other keys are no steps, and undo leaves those keys alone. */
  pick?: readonly (keyof T)[]
}

/** What {@link createHistory} returns. Its functions work detached, and ignore any arguments. */
export interface StateHistory {
  /** Takes back the last step, if there is one. */
  undo(this: void): void
  /** Repeats the last undone step, if there is one. */
  redo(this: void): void
  /** Forgets every step, and leaves the state as it is. */
  clear(this: void): void
  readonly canUndo: ReadOnlyState<boolean>
  readonly canRedo: ReadOnlyState<boolean>
  /** Records while it has subscribers: once, however many there are. Emits nothing. */
  readonly features$: Observable<never>
}

/** Numbers the values that can be travelled to, and the one that the state is at. */
interface Steps {
  first: number
  at: number
  last: number
}

/**
 * Adds undo and redo to a state. A write or a batch, with what subscribers write in reaction, is one step.
 * Data that `persist` brings in clears the history, so undo never wipes it.
 *
 * @example
 * const { undo, redo, canUndo, features$ } = createHistory(state, { pick: ['todos'] })
 * features$.subscribe()
 */
export function createHistory<T, P>(
  state: State<T, P>,
  options: HistoryOptions<Fixed<T>> = {},
): StateHistory {
  const { limit = 100, pick } = options
  assertWritable(state, 'createHistory()')
  assertKeys(pick, state.get(), 'createHistory()')
  DEV: checkPick(state, pick, 'createHistory()')
  if (!(limit >= 0 && Math.floor(limit) === limit)) {
    throw new RangeError(`createHistory() needs a whole number from 0 up as limit, but got ${limit}.`)
  }

  const values = new Map<number, unknown>()
  // A state, so that a batch which fails takes it back along with the writes of an undo.
  const timeline = createState({ first: 0, at: 0, last: 0, present: undefined as unknown, isRunning: false })
  DEV: leaveUnwatched(timeline)
  const travel: Origin = { name: 'history' }
  /** Set while a write's reactions are under way. Without `before`, they belong to an undo or a restore. */
  let open: { before?: Steps; from?: unknown } | undefined
  let isTravelling = false

  const read = (): unknown => pickKeys(state.get(), pick)
  const hasHeardAll = (): boolean => shallowEqual(read(), timeline.get().present)

  /** Lets go of the values that can no longer be reached. Not sooner: a step may yet cancel out, or fail. */
  function close(): void {
    const { first, at, last, present } = timeline.get()
    open = undefined
    values.set(at, present)
    for (let step = first - 1; values.delete(step);) step--
    for (let step = last + 1; values.delete(step);) step++
  }

  function forgetSteps(): void {
    timeline.update(({ at }) => ({ first: at, last: at }))
    whenSettled(close)
  }

  function hear({ origin, ...change }: Change<T>): void {
    const from = pickKeys(change.previous, pick)
    const present = pickKeys(change.current, pick)
    if (shallowEqual(from, present)) return
    whenSettled(close)
    timeline.update({ present })

    if (origin?.isRestore) forgetSteps()
    if (origin?.isRestore || origin === travel) {
      // If the state is further on already, the batch went on to write something of its own.
      open = isTravelling || hasHeardAll() ? {} : undefined
      return
    }
    const { first, at, last } = timeline.get()
    open ||= { before: { first, at, last }, from }
    const { before } = open
    if (!before) return
    values.set(before.at, open.from)
    const next = before.at + 1
    const after = { first: Math.max(before.first, next - limit), at: next, last: next }
    timeline.update(shallowEqual(open.from, present) ? before : after)
  }

  function move(by: number, label: string): void {
    const { first, at, last, isRunning } = timeline.get()
    const to = at + by
    if (!isRunning || to < first || to > last) return
    const present = values.get(to)
    values.set(at, read())
    open = undefined
    isTravelling = true
    try {
      withOrigin(travel, () => {
        timeline.update({ at: to, present })
        state.set(replaceKeys(state.get(), present, pick) as T, label)
      })
    } finally {
      isTravelling = false
    }
  }

  const handler = (command: () => void) => (): void => {
    // Inside a batch or a subscriber, earlier writes may not be recorded yet, and one may be a restore.
    if (timeline.get().isRunning && !hasHeardAll()) whenSettled(command)
    else command()
  }

  return {
    undo: handler(() => move(-1, 'undo')),
    redo: handler(() => move(1, 'redo')),
    clear: handler(() => {
      open &&= {}
      forgetSteps()
    }),
    canUndo: timeline.select(({ isRunning, first, at }) => isRunning && at > first),
    canRedo: timeline.select(({ isRunning, at, last }) => isRunning && at < last),
    features$: new Observable<never>((subscriber) => {
      subscriber.add(state.changes().subscribe(hear))
      subscriber.add(() => timeline.update({ isRunning: false }))
      // What changed while nothing was recorded may have come from storage.
      if (!hasHeardAll()) forgetSteps()
      timeline.update({ present: read(), isRunning: true })
    }).pipe(share()),
  }
}
