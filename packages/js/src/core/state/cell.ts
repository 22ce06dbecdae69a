import { handleError } from '../errors/handler'
import { IN_STEP, Listener } from './listener'
import { readKey } from './objects'
import { enqueue, flush, hold, release, takeRound, type Task } from './queue'
import type { Equals } from './types'

/** What a cell holds while its selector throws. Cells further down hold the same one. */
export class Failure {
  reported?: boolean
  constructor(readonly error: unknown) {}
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
  /** The same cells, quicker to walk. */
  dependentList?: Cell[] = undefined
  /** On a root, once stored data has been applied: what it held until then. */
  beforeRestore?: { value: unknown }
  listeners: Listener[] = []
  stopped = 0
  /** Listeners and dependents. The cell is live while it has any. */
  users = 0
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
    if (this.users) {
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

  /** Writes a new value to a root. With only its own listeners to tell, it need not queue. */
  commit(value: unknown): void {
    if (!this.users || this.dependents || !takeRound()) return this.write(value)
    clock++
    try {
      this.announce((this.value = value))
    } finally {
      release()
    }
  }

  wake(): void {
    if (!this.queued) enqueue(this)
    this.queued = true
  }

  run(): void {
    let value: unknown
    try {
      if (this.users) value = this.read()
    } finally {
      this.queued = false
    }
    if (!this.users || !this.changed) return
    this.changed = false
    if (this.dependents) {
      const cells = (this.dependentList ||= [...this.dependents.values()])
      for (let index = 0; index < cells.length; index++) {
        const cell = cells[index]!
        const isKey = cell.slot !== cell && !(value instanceof Failure)
        if (!isKey || !Object.is(cell.value, readKey(value, cell.slot as PropertyKey))) cell.wake()
      }
    }
    if (this.listeners.length) this.announce(value)
  }

  isNews(heard: unknown, value: unknown): boolean {
    return !Object.is(heard, value) && !(this.equals && heard !== this && this.equals(heard, value))
  }

  announce(value: unknown): void {
    if (value instanceof Failure) return report(value)
    const { listeners } = this
    const isNews = this.isNews(this.announced, value)
    let time = clock
    // Listeners that keep step are not written to: that would cost more than calling them.
    for (let index = 0; index < listeners.length; index++) {
      const listener = listeners[index]!
      const { hear, heard } = listener
      if (heard !== IN_STEP) listener.heard = IN_STEP
      try {
        if (hear !== undefined && (heard === IN_STEP ? isNews : this.isNews(heard, value))) hear(value)
      } catch (error) {
        handleError(error)
      }
      if (time !== clock) {
        time = clock
        if (!Object.is(this.read(), value)) {
          // The value is stale and the cell is queued again. The remaining listeners skip this one.
          while (index >= 0) listeners[index--]!.heard = value
          return
        }
      }
    }
    this.announced = value
  }

  /** Adds a user. Returns the cell that took it: one key of one source has one live cell. */
  retain(): Cell {
    const { sources } = this
    for (let index = 0; !this.users && index < sources.length; index++) {
      const source = (sources[index] = sources[index]!.retain())
      const twin = (source.dependents ||= new Map()).get(this.slot)
      if (twin && twin !== this) {
        source.users--
        return twin.retain()
      }
      source.dependents.set(this.slot, this)
      source.dependentList = undefined
      this.checkedAt = -1
    }
    this.users++
    return this
  }

  drop(): void {
    if (--this.users) return
    for (const source of this.sources) {
      source.dependents!.delete(this.slot)
      source.dependentList = undefined
      source.drop()
    }
  }

  /** Replays the current value to `hear`, on a retained cell. */
  listen(hear: (value: unknown) => void): Listener {
    const value = this.read()
    const listener = new Listener(this, hear, value instanceof Failure ? this : value)
    this.listeners.push(listener)
    hold()
    try {
      if (value instanceof Failure) report(value)
      else hear(value)
    } catch (error) {
      handleError(error)
    }
    release()
    return listener
  }

  forgetListener(): void {
    // Swept in bulk, into a new array, so that stopping is quick and a running announcement keeps its place.
    if (++this.stopped * 2 > this.listeners.length) {
      this.listeners = this.listeners.filter((listener) => listener.hear)
      this.stopped = 0
      if (!this.listeners.length) this.announced = this
    }
    this.drop()
  }
}

function report(failure: Failure): void {
  if (failure.reported) return
  failure.reported = true
  handleError(failure.error)
}
