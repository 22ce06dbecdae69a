import { checkIdleWrite } from '../development/in-place'
import { noteRoot } from '../development/roots'
import { handleError } from '../errors/handler'
import { Cell } from './cell'
import type { DeepPatch, deepMerge } from './deep-merge'
import { fixedDefaults, type Defaults } from './defaults'
import { graph } from './graph'
import { shallowMerge } from './merge'
import type { LastMerge } from '../../shared/merge-fields'
import { shallowEqual } from './objects'
import { createTask, enqueue } from './queue'
import type { Origin, State, StateOptions } from './types'
import { createChange, writable, type ChangeListener, type Write } from './writable'

const MAX_ROUNDS = 1000
/** What the label `restore` is short for. */
const RESTORED_BY_HAND: Origin = { name: 'restore', isRestore: true }

interface RootOptions {
  name?: string
  merge?: (current: never, patch: never) => unknown
}

export function createRoot(
  initial: unknown,
  defaults: Defaults,
  { name, merge }: RootOptions = {},
): State<unknown> {
  const cell = new Cell([])
  cell.value = initial
  cell.isWatching = true
  DEV: noteRoot(cell, name, merge)
  const listeners = new Set<ChangeListener>()
  const lastMerge: LastMerge = {}
  let lastFlush = -1
  let lastRound = 0
  let rounds = 0

  const commit: Write = (current, label, updaterName) => {
    if (lastFlush !== graph.flushes) {
      lastFlush = graph.flushes
      lastRound = graph.round
      rounds = 0
    } else if (lastRound < graph.round) {
      lastRound = graph.round
      rounds++
    }
    if (rounds > MAX_ROUNDS) {
      // Reported, not thrown: that would end the stream of whichever feature made this write.
      return handleError(
        new Error(`State "${name || 'unnamed'}" is in a write loop: not settled after 1,000 rounds.`),
      )
    }
    const previous = cell.value
    const origin = graph.origin || (label === 'restore' ? RESTORED_BY_HAND : undefined)
    if (origin?.isRestore) {
      if (graph.journal) graph.journal.beforeChange(cell)
      cell.beforeRestore ||= { value: previous }
    }
    if (listeners.size) {
      label = (typeof label === 'string' ? label : updaterName) || undefined
      const change = createChange(label, previous, current, origin)
      listeners.forEach((listener) => enqueue(createTask(() => listener(change))))
    }
    cell.write(current)
  }

  return writable(
    cell,
    defaults,
    (patch, label, updaterName) => {
      const previous = cell.value
      const value = merge
        ? merge(previous as never, patch as never)
        : shallowMerge(previous, patch, lastMerge)
      const isMerged = !merge && value !== patch
      if (isMerged ? value !== previous : !shallowEqual(previous, value)) commit(value, label, updaterName)
      else DEV: checkIdleWrite(cell, patch)
    },
    (value, label) => {
      lastMerge.result = undefined
      commit(value, label)
    },
    (listener) => {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
  )
}

/** Creates a state whose `update` takes deep patches. */
export function createState<T>(
  initial: T,
  options: { name?: string; merge: typeof deepMerge },
): State<T, DeepPatch<T>>
// This signature is last, because that is the one that `ReturnType<typeof createState<T>>` takes.
/**
 * Creates a state: an Observable that replays its current value, and can be read and written.
 *
 * @example
 * const state = createState({ count: 0, text: '' })
 * state.update(({ count }) => ({ count: count + 1 }))
 */
export function createState<T, P = Partial<T>>(initial: T, options?: StateOptions<T, P>): State<T, P>
export function createState(initial: unknown, options?: RootOptions): unknown {
  return createRoot(initial, fixedDefaults(initial), options)
}
