import { Subscription } from 'rxjs'
import { checkRead, noteShown } from '../development/in-place'
import { handleError } from '../errors/handler'
import type { Cell } from './cell'
import { graph, untracked } from './graph'
import { drop } from './links'

/** One subscriber of a cell. It is its own Subscription, which keeps a subscriber to one small object. */
export class Listener extends Subscription {
  constructor(
    private cell: Cell | undefined,
    /** Gone once the listener has stopped. */
    public hear: ((value: unknown) => void) | undefined,
    /** The last value that it heard; or the graph, which stands for "the same as the others". */
    public heard: unknown,
  ) {
    super()
  }

  override unsubscribe(): void {
    const { cell } = this
    this.cell = this.hear = this.heard = undefined
    if (cell) {
      // Swept in bulk, into a new array, so that stopping is quick and a running announcement keeps its place.
      if (++cell.stoppedListeners * 2 > cell.listeners.length) {
        cell.listeners = cell.listeners.filter((listener) => listener.hear)
        cell.stoppedListeners = 0
        if (!cell.listeners.length) cell.announced = cell
      }
      drop(cell)
    }
    super.unsubscribe()
  }
}

/** Reports a failure, once. Returns whether `value` is one. */
function reportFailure(value: unknown): boolean {
  if (!(value instanceof graph.Failure)) return false
  if (!value.isReported) {
    value.isReported = true
    handleError(value.error)
  }
  return true
}

/** Adds a listener to a retained cell, and replays the current value to it. The queue must be held. */
export function listen(cell: Cell, hear: (value: unknown) => void): Listener {
  const value = cell.read()
  DEV: checkRead(cell)
  const listener = new Listener(cell, hear, value)
  cell.listeners.push(listener)
  try {
    if (reportFailure(value)) listener.heard = cell
    else untracked(() => hear(value))
  } catch (error) {
    handleError(error)
  }
  return listener
}

function isNews(cell: Cell, heard: unknown, value: unknown): boolean {
  return !Object.is(heard, value) && !(cell.equals && heard !== cell && cell.equals(heard, value))
}

export function announce(cell: Cell, value: unknown): void {
  DEV: noteShown(cell)
  if (!reportFailure(value)) tellListeners(cell, value, isNews(cell, cell.announced, value))
}

export function tellListeners(cell: Cell, value: unknown, isNewsToOthers: boolean): void {
  const { listeners } = cell
  const inStep = graph
  let time = graph.clock
  // Listeners that keep step are not written to: that would cost more than calling them.
  for (let index = 0; index < listeners.length; index++) {
    const listener = listeners[index]!
    const { hear, heard } = listener
    if (heard !== inStep) listener.heard = inStep
    try {
      if (hear !== undefined && (heard === inStep ? isNewsToOthers : isNews(cell, heard, value))) hear(value)
    } catch (error) {
      handleError(error)
    }
    if (time !== graph.clock) {
      time = graph.clock
      if (!Object.is(cell.read(), value)) {
        // The value is stale and the cell is queued again. The remaining listeners skip this one.
        while (index >= 0) listeners[index--]!.heard = value
        return
      }
    }
  }
  cell.announced = cell.listeners.length ? value : cell
}
