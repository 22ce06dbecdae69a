import { Observable, type Subscriber } from 'rxjs'
import { handleError } from '../errors/handler'
import { beforeChange, Cell } from './cell'
import type { DeepPatch, deepMerge } from './deep-merge'
import { shallowMerge } from './merge'
import { readKey, shallowEqual } from './objects'
import { enqueue, firstRound, round } from './queue'
import type { Change, State, StateOptions } from './types'
import { keyCell, View } from './view'

const MAX_ROUNDS = 1000

type Write = (value: unknown, label?: string) => void
type ChangeListener = (change: Change<unknown>) => void

function withKey(parent: unknown, key: PropertyKey, value: unknown): unknown {
  const patch = { [key]: value }
  return Array.isArray(parent) ? Object.assign([...parent], patch) : shallowMerge(parent, patch)
}

/** Adds the writers to a view, of a root or of a key at any depth. */
function writable(
  cell: Cell,
  initial: unknown,
  applyPatch: Write,
  replace: Write,
  watch: (listener: ChangeListener) => () => void,
): State<unknown> {
  const view = new View(cell)
  const { get } = view
  const readOnly = (): View => view
  const set: Write = (value, label) => {
    if (!shallowEqual(get(), value)) replace(value, label)
  }

  return Object.assign(new View(cell), {
    asObservable: readOnly,
    readOnly,
    set,
    reset: () => set(initial, 'reset'),

    update(patch: unknown, label?: string): void {
      if (typeof patch === 'function') {
        if (typeof label !== 'string') label = patch.name
        patch = patch(get())
      }
      if (patch == null) return
      if (
        typeof (patch as PromiseLike<unknown>).then === 'function' ||
        typeof (patch as Observable<unknown>).lift === 'function'
      ) {
        throw new TypeError('update() got a promise or Observable. Subscribe to connect(state, source).')
      }
      applyPatch(patch, label)
    },

    changes: (label?: string) =>
      new Observable((subscriber: Subscriber<Change<unknown>>) =>
        watch((change) => {
          if (label === undefined || label === change.label) subscriber.next(change)
        }),
      ),

    nest: (key: PropertyKey) =>
      writable(
        keyCell(cell, key),
        readKey(initial, key),
        (patch, label) => {
          const parent = get()
          const old = readKey(parent, key)
          const value = shallowMerge(old, patch)
          // As a patch of the parent, so that a custom `merge` has its say.
          if (shallowEqual(old, value)) return
          applyPatch(Array.isArray(parent) ? withKey(parent, key, value) : { [key]: value }, label)
        },
        (value, label) => replace(withKey(get(), key, value), label),
        (listener) =>
          watch((change) => {
            const previous = readKey(change.previous, key)
            const current = readKey(change.current, key)
            if (!Object.is(previous, current)) listener({ ...change, previous, current })
          }),
      ),
  }) as unknown as State<unknown>
}

/**
 * Creates a state: an Observable that replays its current value, and can be read and written.
 *
 * @example
 * const state = createState({ count: 0, text: '' })
 * state.update(({ count }) => ({ count: count + 1 }))
 */
export function createState<T, P = Partial<T>>(initial: T, options?: StateOptions<T, P>): State<T, P>
/** Creates a state whose `update` takes deep patches. */
export function createState<T>(
  initial: T,
  options: { name?: string; merge: typeof deepMerge },
): State<T, DeepPatch<T>>
export function createState(
  initial: unknown,
  { name, merge }: { name?: string; merge?: (current: never, patch: never) => unknown } = {},
): unknown {
  const cell = new Cell([])
  cell.value = initial
  const watchers = new Set<ChangeListener>()
  let lastRound = -1
  let rounds = 0

  const commit: Write = (current, label) => {
    const previous = cell.value
    if (lastRound !== round) rounds = lastRound < firstRound ? 0 : rounds + 1
    lastRound = round
    if (rounds > MAX_ROUNDS) {
      // Reported, not thrown: that would end the stream of whichever feature made this write.
      return handleError(
        new Error(`State "${name || 'unnamed'}" is in a write loop: not settled after 1,000 rounds.`),
      )
    }
    if (label === 'restore') cell.beforeRestore ||= { value: previous }
    if (watchers.size) {
      const change = { label: (typeof label === 'string' && label) || undefined, previous, current }
      watchers.forEach((watcher) => enqueueUnlessUndone(() => watcher(change)))
    }
    cell.commit(current)
  }

  return writable(
    cell,
    initial,
    (patch, label) => {
      const previous = cell.value
      const value = merge ? merge(previous as never, patch as never) : shallowMerge(previous, patch)
      const isMerged = !merge && value !== patch
      if (isMerged ? value !== previous : !shallowEqual(previous, value)) commit(value, label)
    },
    commit,
    (watcher) => {
      watchers.add(watcher)
      return () => watchers.delete(watcher)
    },
  )
}

/** A cell of its own holds whether the write stands, so a failed batch takes it back like any other. */
function enqueueUnlessUndone(announce: () => void): void {
  const stands = new Cell([])
  beforeChange?.(stands)
  stands.value = true
  enqueue({ run: () => stands.value && announce() })
}
