import {
  createState,
  shallowEqual,
  whenSettled,
  withOrigin,
  type Change,
  type Origin,
  type State,
} from '@rx-facade/js'
import { handleError } from '../core/errors/handler'
import { graph } from '../core/state/graph'
import { checkPick } from '../shared/development/check-pick'
import { leaveUnwatched } from '../shared/development/states'
import type { Fixed } from '../shared/fixed'
import { assertKeys, assertWritable, pickKeys, replaceKeys } from '../shared/pick'
import { shareFeature } from '../shared/share-feature'
import { takeBack, type Step } from './step'
import type { HistoryOptions, StateHistory } from './types'
import { haveSameContent } from './values'

/** Numbers the values that can be travelled to, and the one that the state is at. */
interface Steps {
  first: number
  at: number
  last: number
}

/** Exists while a write's reactions are under way. Without `before`, they belong to an undo or a restore. */
interface OpenStep {
  before?: Steps
  step?: Step
}

/** The label and time of the last recorded write, and the value that its step leads back to. */
interface Group {
  label: string | undefined
  time: number
  start: number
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
  const { limit = 100, pick, groupMs, skip } = options
  assertWritable(state, 'createHistory()')
  assertKeys(pick, state.get(), 'createHistory()')
  DEV: checkPick(state, pick, 'createHistory()')
  if (!(limit >= 0 && Math.floor(limit) === limit)) {
    throw new RangeError(`createHistory() needs a whole number from 0 up as limit, but got ${limit}.`)
  }
  if (groupMs !== undefined && !(typeof groupMs === 'number' && groupMs >= 0)) {
    throw new RangeError(`createHistory() needs a number from 0 up as groupMs, but got ${groupMs}.`)
  }
  if (skip !== undefined && typeof skip !== 'function') {
    throw new TypeError(`createHistory() needs a function as skip, but got ${skip}.`)
  }

  // Keyed by the number of the value that undo or redo goes to. In one map, a step that cancels out would overwrite redo.
  const undoable = new Map<number, Step>()
  const redoable = new Map<number, Step>()
  // A state, so that a batch which fails takes it back along with the writes of an undo.
  const timeline = createState({
    first: 0,
    at: 0,
    last: 0,
    present: undefined as unknown,
    group: undefined as Group | undefined,
    isRunning: false,
  })
  DEV: leaveUnwatched(timeline)
  const travel: Origin = { name: 'history' }
  let open: OpenStep | undefined
  /** The round in which a skipped write was heard. The rest of its batch has the same, and reactions have a later one. */
  let skippedRound = Infinity
  let isTravelling = false

  const revert: typeof takeBack = skip ? takeBack : ({ from }) => from
  // Keystrokes and merges rebuild nested objects, so only the content tells whether a step is back where it began.
  const isSame = skip || groupMs !== undefined ? haveSameContent : shallowEqual
  const read = (): unknown => pickKeys(state.get(), pick)
  const hasHeardAll = (): boolean => shallowEqual(read(), timeline.get().present)

  /** Lets go of the steps that can no longer be reached. Not sooner: a step may yet cancel out, or fail. */
  function close(): void {
    const { first, at, last } = timeline.get()
    open = undefined
    skippedRound = Infinity
    redoable.delete(at)
    for (let step = first; undoable.delete(step - 1); step--) redoable.delete(step)
    for (let step = last; undoable.delete(step); step++) redoable.delete(step + 1)
  }

  function forgetSteps(): void {
    timeline.update(({ at }) => ({ first: at, last: at, group: undefined }))
    whenSettled(close)
  }

  function isSkipped(change: Change<T>): boolean | undefined {
    try {
      if (skip!(change as never)) return true
    } catch (error) {
      handleError(error)
    }
    // A reaction goes with what caused it.
    return !open && graph.round > skippedRound
  }

  /** Starts a step, or takes up the last one if this write joins its group. */
  function openStep(label: string | undefined): OpenStep {
    const { first, at, last, group } = timeline.get()
    if (groupMs !== undefined) {
      const time = Date.now()
      // The group's step is gone if it has cancelled out. The clock may have been set back.
      const joins =
        group && label && label === group.label && at > group.start && Math.abs(time - group.time) <= groupMs
      const start = joins ? group.start : at
      timeline.update({ group: { label, time, start } })
      if (joins && start >= first)
        return { before: { first, at: start, last: start }, step: undoable.get(start) }
    }
    return { before: { first, at, last } }
  }

  function hear(change: Change<T>): void {
    const { origin } = change
    const previous = pickKeys(change.previous, pick)
    const present = pickKeys(change.current, pick)
    if (shallowEqual(previous, present)) return
    whenSettled(close)
    timeline.update({ present })

    if (origin?.isRestore) forgetSteps()
    if (origin?.isRestore || origin === travel) {
      // If the state is further on already, the batch went on to write something of its own.
      open = isTravelling || hasHeardAll() ? {} : undefined
    } else if (skip && isSkipped(change)) skippedRound = Math.min(skippedRound, graph.round)
    else record((open ||= openStep(change.label)), previous, present)
  }

  function record(open: OpenStep, previous: unknown, to: unknown): void {
    const { before, step } = open
    if (!before) return
    const from = step ? revert(step, previous, undoable.get(before.at - 1)) : previous
    undoable.set(before.at, (open.step = { from, to }))
    const next = before.at + 1
    const after = { first: Math.max(before.first, next - limit), at: next, last: next }
    timeline.update(step && isSame(from, to) ? before : after)
  }

  function move(by: number, label: string): void {
    const { first, at, last, isRunning } = timeline.get()
    const to = at + by
    if (!isRunning || to < first || to > last) return
    const [steps, opposites] = by < 0 ? [undoable, redoable] : [redoable, undoable]
    const from = read()
    const present = revert(steps.get(to)!, from, steps.get(to + by))
    opposites.set(at, { from, to: present })
    open = undefined
    isTravelling = true
    try {
      withOrigin(travel, () => {
        timeline.update({ at: to, present, group: undefined })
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
    endGroup: handler(() => timeline.update({ group: undefined })),
    canUndo: timeline.select(({ isRunning, first, at }) => isRunning && at > first),
    canRedo: timeline.select(({ isRunning, at, last }) => isRunning && at < last),
    features$: shareFeature((running) => {
      running.add(state.changes().subscribe(hear))
      running.add(() => timeline.update({ isRunning: false }))
      // What changed while nothing was recorded may have come from storage.
      if (!hasHeardAll()) forgetSteps()
      timeline.update({ present: read(), isRunning: true })
    }),
  }
}
