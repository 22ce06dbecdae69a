import { handleError } from '../errors/handler'
import { readKey } from './objects'
import { enqueue, flush, hold, release, type Task } from './queue'
import type { Equals } from './types'

/** What a cell holds while its selector throws. Cells further down hold the same one. */
export class Failure {
  reported?: boolean
  constructor(readonly error: unknown) {}
}

interface Listener {
  hear?: (value: unknown) => void
  /** Set while the last value that it heard may differ from its cell's `announced`. */
  ahead?: { heard: unknown }
  previous?: Listener
  next?: Listener
}

/** Counts writes. A cell that was checked at this time is current. */
let clock = 0

/** While a batch runs, is told of each cell before it changes. */
export let beforeChange: ((cell: Cell) => void) | undefined

export function setBeforeChange(hook: typeof beforeChange): void {
  beforeChange = hook
}

/** A value in the graph: a root, a key of another cell, or a computation. See docs/architecture.md. */
export class Cell implements Task {
  value: unknown
  /** What `value` was computed from. The cell itself stands for "nothing yet", here and in `announced`. */
  input: unknown = this
  /** The last value that every listener has heard. */
  announced: unknown = this
  /** Where the cell is filed among the dependents of its source: under its key, or else under itself. */
  slot: unknown = this
  /** Holds only the cells that somebody listens to, so the others can be collected. */
  dependents?: Map<unknown, Cell> = undefined
  /** On a root, once stored data has been applied: what it held until then. */
  beforeRestore?: { value: unknown }
  first?: Listener = undefined
  last?: Listener = undefined
  nextTask?: Task = undefined
  checkedAt = -1
  queued = false
  changed = false

  constructor(
    public sources: Cell[],
    readonly compute?: (input: unknown) => unknown,
    readonly equals?: Equals<unknown>,
  ) {}

  readInput(): unknown {
    return this.sources[0]!.read()
  }

  /** The current value or {@link Failure}, computed only if the input has changed. */
  read(): unknown {
    if (this.compute && this.checkedAt !== clock) {
      const input = this.readInput()
      this.checkedAt = clock
      if (!Object.is(input, this.input)) {
        const old = this.value
        let value = input
        try {
          if (!(input instanceof Failure)) value = this.compute(input)
          if (this.equals && this.input !== this && !(old instanceof Failure || value instanceof Failure)) {
            if (this.equals(old, value)) value = old
          }
        } catch (error) {
          value = new Failure(error)
        }
        this.store(value, input)
      }
    }
    return this.value
  }

  store(value: unknown, input: unknown): void {
    beforeChange?.(this)
    this.input = input
    if (Object.is(value, this.value)) return
    this.value = value
    if (this.first || this.dependents?.size) {
      this.changed = true
      this.wake()
    }
  }

  /** Stores from outside the graph, so that every computed cell checks its input again. */
  write(value: unknown, input?: unknown): void {
    clock++
    this.store(value, input)
    flush()
  }

  wake(): void {
    if (!this.queued) enqueue(this)
    this.queued = true
  }

  run(): void {
    let value: unknown
    try {
      if (!this.first && !this.dependents?.size) return
      value = this.read()
    } finally {
      this.queued = false
    }
    if (!this.changed) return
    this.changed = false
    if (this.dependents) {
      for (const cell of this.dependents.values()) {
        const isKey = cell.slot !== cell && !(value instanceof Failure)
        if (!isKey || !Object.is(cell.value, readKey(value, cell.slot as PropertyKey))) cell.wake()
      }
    }
    if (this.first) this.announce(value)
  }

  isNews(heard: unknown, value: unknown): boolean {
    return !Object.is(heard, value) && !(this.equals && heard !== this && this.equals(heard, value))
  }

  announce(value: unknown): void {
    if (value instanceof Failure) return report(value)
    const isNews = this.isNews(this.announced, value)
    let time = clock
    // Listeners that keep step are not written to: that would cost more than calling them.
    for (let listener = this.first; listener; listener = listener.next) {
      const { hear, ahead } = listener
      if (ahead) listener.ahead = undefined
      try {
        if (hear && (ahead ? this.isNews(ahead.heard, value) : isNews)) hear(value)
      } catch (error) {
        handleError(error)
      }
      if (time !== clock) {
        time = clock
        if (!Object.is(this.read(), value)) {
          // The value is stale and the cell is queued again. The remaining listeners skip this one.
          const mark = { heard: value }
          for (let done: Listener | undefined = listener; done; done = done.previous) done.ahead = mark
          return
        }
      }
    }
    this.announced = value
  }

  /** Files the cell with its sources. Returns the cell to use: one key of one source has one live cell. */
  activate(): Cell {
    if (this.first || this.dependents?.size) return this
    const sources = this.sources
    for (let index = 0; index < sources.length; index++) {
      const source = (sources[index] = sources[index]!.activate())
      const twin = (source.dependents ||= new Map()).get(this.slot)
      if (twin && twin !== this) return twin
      source.dependents.set(this.slot, this)
    }
    this.checkedAt = -1
    return this
  }

  deactivate(): void {
    if (this.first) return
    this.announced = this
    if (this.dependents?.size) return
    for (const source of this.sources) if (source.dependents?.delete(this.slot)) source.deactivate()
  }

  /** Replays the current value to `hear`. Returns the function that stops listening. */
  listen(hear: (value: unknown) => void): () => void {
    const value = this.read()
    let listener: Listener | undefined = {
      hear,
      ahead: { heard: value instanceof Failure ? this : value },
      previous: this.last,
      next: undefined,
    }
    this.last = this.last ? (this.last.next = listener) : (this.first = listener)
    hold()
    try {
      if (value instanceof Failure) report(value)
      else hear(value)
    } catch (error) {
      handleError(error)
    }
    release()
    return () => {
      // Its links stay, for an announcement that stands on it. A kept Subscription must not hold them.
      const { previous, next } = listener!
      listener = listener!.hear = undefined
      if (previous) previous.next = next
      else this.first = next
      if (next) next.previous = previous
      else this.last = previous
      this.deactivate()
    }
  }
}

function report(failure: Failure): void {
  if (failure.reported) return
  failure.reported = true
  handleError(failure.error)
}
