import type { Fifo } from '../../shared/fifo'
import { pageWide } from '../../shared/page-wide'
import type { Cell } from './cell'
import type { Origin } from './types'

/** Work that waits in the queue. */
export interface Task {
  next?: Task
  /** How many writes lie between the outermost one and this. */
  round: number
  run(): void
  /** For a task in a batch's journal: is called if that batch fails. */
  undo?(): void
}

/** Is told what a running batch would have to take back. */
export interface Journal {
  beforeChange(cell: Cell): void
  tasks: Task[]
}

interface Graph {
  /** Marks the states that belong here. */
  id: symbol
  /** What a cell holds while its selector throws. Cells further down hold the same one. */
  Failure: new (error: unknown) => { error: unknown; isReported?: boolean }
  /** Counts writes. */
  clock: number
  /** While there are any, tasks wait. */
  holds: number
  /** Counts the times that the queue has run empty. */
  flushes: number
  /** The round of a write that is made now. */
  round: number
  first?: Task
  last?: Task
  /** The tasks that wait for the queue to be empty. */
  afterwards?: Fifo<Task>
  /** How many events hold a call that a subscriber made. Those tasks wait for these too. */
  waitingReactions: number
  journal?: Journal
  /** The origin of a write that is made now. */
  origin?: Origin
  /** Is told of each `reset()`, also of one that changes nothing. */
  onReset?: (cell: Cell) => void
  /** Set by a framework that tracks what its effects read: runs `work` out of their sight. */
  untracked?: (work: () => void) => void
}

/** All that the states of a page have in common, whichever copy of the library made them. */
export const graph = /* @__PURE__ */ pageWide<Graph>('graph', {
  id: /* @__PURE__ */ Symbol(),
  Failure: class {
    constructor(readonly error: unknown) {}
  },
  clock: 0,
  holds: 0,
  flushes: 0,
  round: 0,
  waitingReactions: 0,
})

/** Runs features and listeners, so that an effect which causes them to run does not depend on what they read. */
export function untracked(work: () => void): void {
  if (graph.untracked) graph.untracked(work)
  else work()
}
