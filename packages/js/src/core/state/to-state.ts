import { Subscription, type Observable } from 'rxjs'
import { noteStream } from '../development/roots'
import { assertObservable } from '../errors/assert-observable'
import { handleError } from '../errors/handler'
import { Cell } from './cell'
import { createState } from './create-state'
import { graph, untracked } from './graph'
import type { ReadOnlyState } from './types'
import { View } from './view'

function reporting(work: () => void): void {
  try {
    untracked(work)
  } catch (error) {
    handleError(error)
  }
}

/** A cell that gives `root` while that has users, and otherwise asks `current` at each read. */
function askingWhileIdle(root: Cell, current: () => unknown): Cell {
  const ask = (): unknown => {
    // Nobody will be told of the next change, so whatever is computed from this answer stays in doubt.
    graph.clock++
    try {
      return current()
    } catch (error) {
      return new graph.Failure(error)
    }
  }
  return new Cell(
    [root],
    (value) => value,
    undefined,
    ({ sources }) => (root.users ? sources[0]!.value : ask()),
  )
}

/**
 * Makes a stream a state, which can be selected, derived and shown. It holds one subscription to `source$` while it,
 * or anything derived from it, has subscribers. A value that the source gives at once replaces `initial` before
 * anyone hears. As with `set`, a value that is shallowly equal to the last changes nothing. A failure is reported,
 * and the last value stays.
 *
 * `get()` subscribes to nothing. While there are no subscribers it gives the last value heard or, if the source can
 * be asked for its value, what `current` returns.
 *
 * @example
 * const seconds = toState(interval(1000), 0)
 */
export function toState<T>(source$: Observable<T>, initial: T, current?: () => T): ReadOnlyState<T>
/** The same, with an `initial` of another type. */
export function toState<T, I>(source$: Observable<T>, initial: I, current?: () => T): ReadOnlyState<T | I>
export function toState(source$: Observable<unknown>, initial: unknown, current?: () => unknown): unknown {
  assertObservable(source$, 'toState()')
  if (current && typeof current !== 'function') {
    throw new TypeError("toState() needs a function as its third argument, which reads the source's value.")
  }
  const latest = createState(initial, { name: 'toState' })
  const { cell } = latest as unknown as View
  DEV: noteStream(cell, !!current)
  let running: Subscription | undefined

  function next(value: unknown): void {
    // A batch that fails cannot take back what the source has given, so neither does it here.
    const { journal } = graph
    graph.journal = undefined
    latest.set(value)
    graph.journal = journal
  }

  cell.onUse = () =>
    reporting(() => {
      if (!cell.users) {
        const ended = running
        running = undefined
        graph.clock++
        ended?.unsubscribe()
      } else if (!running) {
        const started = (running = new Subscription())
        if (current) reporting(() => next(current()))
        cell.beforeUse ||= { value: cell.value }
        started.add(source$.subscribe({ next, error: handleError }))
      }
    })

  return new View(current ? askingWhileIdle(cell, current) : cell)
}
