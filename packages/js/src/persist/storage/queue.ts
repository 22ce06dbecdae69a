import { pageWide } from '../../shared/page-wide'
import type { PersistStorage } from '../types'

/**
 * Like an async function, with `yield` for `await`. It pauses only for a real promise, so the same code is
 * synchronous on a synchronous storage.
 */
export type Steps<Result = void> = Generator<unknown, Result, unknown>

/** A `persist` or `persistJson`, as the others on its key see it. */
export interface KeyUser {
  /** The key is about to be erased. With `resets`, the state goes back to its defaults too. */
  drop(resets: boolean): void
  /** The key may hold something new, such as what `saver` has just saved. */
  refresh(saver?: KeyUser): void
}

/** All that this page does with one key. Tasks run one after another, so that writes cannot land out of order. */
export interface KeyQueue {
  tasks: Steps[]
  users: Set<KeyUser>
}

export const queuesByStorage = /* @__PURE__ */ pageWide(
  'queues',
  /* @__PURE__ */ new WeakMap<PersistStorage, Map<string, KeyQueue>>(),
)

export function queueOf(storage: PersistStorage, key: string): KeyQueue {
  const queues = queuesByStorage.get(storage) || new Map<string, KeyQueue>()
  const queue = queues.get(key) || { tasks: [], users: new Set() }
  queuesByStorage.set(storage, queues.set(key, queue))
  return queue
}

/** Gives the result, or a promise of it if a step had to wait. */
export function run<Result>(steps: Steps<Result>, step = steps.next()): Result | Promise<Result> {
  for (; !step.done; step = steps.next(step.value)) {
    if (typeof Object(step.value).then === 'function') {
      return (step.value as Promise<unknown>).then(
        (result) => run(steps, steps.next(result)),
        (error) => run(steps, steps.throw(error)),
      )
    }
  }
  return step.value
}

/** A task must catch its own errors. With a `position` of 1, it waits only for the one that is running. */
export function enqueue(storage: PersistStorage, key: string, task: Steps, position = Infinity): void {
  const { tasks, users } = queueOf(storage, key)
  function* runAll(): Steps {
    for (; tasks[0]; tasks.shift()) yield* tasks[0]
    if (!users.size) queuesByStorage.get(storage)!.delete(key)
  }
  tasks.splice(position, 0, task)
  if (!tasks[1]) run(runAll())
}
