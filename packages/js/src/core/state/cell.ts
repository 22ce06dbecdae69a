import { checkLeaving, checkWrite } from '../development/in-place'
import { graph, type Task } from './graph'
import { announce, tellListeners, type Listener } from './listeners'
import { readKey } from './objects'
import { enqueue, hold, release } from './queue'
import { alertWatchers, refresh } from './refresh'
import type { Equals } from './types'

export interface Box {
  value: unknown
}

/** What a cell's `join` may look at. */
export interface Inputs {
  sources: Box[]
  key: unknown
  input?: Box
}

/** A value in the graph: a root, a key of another cell, or a computation. See docs/architecture.md. */
export class Cell implements Task {
  value: unknown = undefined
  /** What `value` was computed from, once it has been. */
  input?: Box = undefined
  /** The time at which `value` was last known to be current. */
  checkedAt = -1
  /** Set while it would be told of any write above it, and so is current whatever the time. A root always is. */
  isWatching = false
  /** The dependents that are watching. */
  watchers?: Set<Cell> = undefined

  /** The key that it selects. Any other cell is its own key. */
  key: unknown = this
  /** Listeners and dependents. */
  users = 0
  dependents?: Map<unknown, Cell> = undefined
  /** The same cells, quicker to walk. */
  dependentList?: Cell[] = undefined
  /** The input that its dependents share, so that one assignment moves them all on. */
  output?: Box = undefined

  listeners: Listener[] = []
  stoppedListeners = 0
  /** The last value that every listener has heard. The cell itself stands for none. */
  announced: unknown = this

  next?: Task = undefined
  /** Negative unless the cell is in the queue. */
  round = -1
  hasChanged = false
  /** On a root, once stored data has been applied: what it held until then. */
  beforeRestore?: Box
  /** On a root that follows a stream: what it held before its first user. */
  beforeUse?: Box
  /** On such a root: is called after it has got its first user, or lost its last. */
  onUse?: () => void

  constructor(
    public sources: Cell[],
    /** Without it, the cell is a root or selects a key. */
    readonly compute?: (input: unknown) => unknown,
    readonly equals?: Equals<unknown>,
    /** Makes the input, where that is not simply the value of one source. */
    readonly join?: (cell: Inputs) => unknown,
  ) {}

  /** The current value or failure, computed only if the input has changed. */
  read(): unknown {
    if (!this.isWatching && this.checkedAt < graph.clock) refresh(this)
    return this.value
  }

  /** What `input` gives: the present value, if `equals` cannot tell them apart. */
  evaluate(input: unknown): unknown {
    try {
      const value = this.compute ? this.compute(input) : readKey(input, this.key as PropertyKey)
      const old = this.value
      return this.equals && this.input && !(old instanceof graph.Failure) && this.equals(old, value)
        ? old
        : value
    } catch (error) {
      return new graph.Failure(error)
    }
  }

  store(value: unknown, round: number): void {
    if (Object.is(value, this.value)) return
    DEV: checkLeaving(this)
    this.value = value
    if (this.users) {
      this.hasChanged = true
      this.wake(round)
    }
  }

  /** Stores from outside the graph, which puts computed cells in doubt, and runs the queue unless it is held. */
  write(value: unknown): void {
    DEV: checkWrite(this, value)
    graph.clock++
    // Only the queue calls listeners untracked.
    const mustQueue = graph.holds || graph.first || graph.untracked || this.dependents
    hold()
    try {
      if (mustQueue) {
        if (graph.journal) graph.journal.beforeChange(this)
        this.store(value, graph.round)
        if (this.watchers) alertWatchers(this)
      } else {
        graph.round++
        tellListeners(this, (this.value = value), true)
      }
    } finally {
      release()
    }
  }

  wake(round: number): void {
    if (this.round >= 0) return
    this.round = round
    enqueue(this)
  }

  /** Its turn in the queue: passes a change on to its dependents, and then to its listeners. */
  run(): void {
    const { round } = this
    const value = this.users && this.read()
    this.round = -1
    if (!this.users || !this.hasChanged) return
    this.hasChanged = false
    if (this.dependents) this.passOn(value, round)
    if (this.listeners.length) announce(this, value)
  }

  private passOn(value: unknown, round: number): void {
    const cells = (this.dependentList ||= [...this.dependents!.values()])
    const output = (this.output ||= { value })
    const isNews = !Object.is(output.value, value)
    const hasFailed = value instanceof graph.Failure
    const now = graph.clock
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index]!
      // Another of its sources may be yet to change.
      if (cell.join) {
        cell.wake(round)
        continue
      }
      const isDue = cell.input === output ? isNews : !cell.input || !Object.is(cell.input.value, value)
      if (isDue) cell.store(hasFailed ? value : cell.evaluate(value), round)
      if (cell.input !== output) cell.input = output
      cell.checkedAt = now
    }
    output.value = value
  }
}
