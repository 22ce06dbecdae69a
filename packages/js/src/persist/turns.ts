import { handleError } from '@rx-facade/js'
import { Fifo } from '../shared/fifo'
import { pageWide } from '../shared/page-wide'
import type { PersistStorage } from './types'

/**
 * Like an async function, with `yield` for `await`. It pauses only for a real promise, so the same code is
 * synchronous on a synchronous store.
 */
export type Steps<Result = void> = Generator<unknown, Result, unknown>

export interface Task {
  start(): Steps
  /** While true, the task can be dropped where it waits, and started again. */
  isReading?: boolean
}

/** The tasks on one key. */
class Turns {
  readonly urgent = new Fifo<Task>()
  readonly waiting = new Fifo<Task>()
  private interrupted?: Task
  private current?: { task: Task; steps: Steps; isPaused?: boolean }

  constructor(private readonly onIdle: () => void) {}

  /** Nobody should wait for a slow migration of what is about to be erased. */
  private interruptReading(): void {
    if (!this.urgent.first || !this.current?.isPaused || !this.current.task.isReading) return
    this.interrupted = this.current.task
    this.current = undefined
  }

  run(): void {
    this.interruptReading()
    if (!this.current) this.resume('next')
  }

  private resume(method: 'next' | 'throw', input?: unknown): void {
    for (; ; method = 'next') {
      if (!this.current) {
        const task = this.urgent.take() ?? this.interrupted ?? this.waiting.take()
        if (!task) return this.onIdle()
        if (task === this.interrupted) this.interrupted = undefined
        this.current = { task, steps: task.start() }
      }
      const turn = this.current
      turn.isPaused = false
      try {
        const { done, value } = turn.steps[method](input)
        if (done) this.current = undefined
        else if (typeof (value as PromiseLike<unknown> | undefined)?.then === 'function') {
          turn.isPaused = true
          Promise.resolve(value).then(
            (result) => this.current === turn && this.resume('next', result),
            (error) => this.current === turn && this.resume('throw', error),
          )
          // The step itself may have asked for something urgent.
          return this.run()
        }
        input = value
      } catch (error) {
        handleError(error)
        this.current = undefined
      }
    }
  }
}

const turnsByStorage = /* @__PURE__ */ pageWide(
  'storage turns',
  /* @__PURE__ */ new WeakMap<PersistStorage, Map<string, Turns>>(),
)

function turnsOf(storage: PersistStorage, key: string): Turns {
  const byKey = turnsByStorage.get(storage) || new Map<string, Turns>()
  const turns = byKey.get(key) || new Turns(() => byKey.delete(key))
  turnsByStorage.set(storage, byKey.set(key, turns))
  return turns
}

/** Runs the tasks on one key one after another, whoever asks, so that writes cannot land out of order. */
export function runInTurn(storage: PersistStorage, key: string, task: Task): void {
  const turns = turnsOf(storage, key)
  turns.waiting.push(task)
  turns.run()
}

/** Runs a task ahead of the others. It waits only for a write that is under way. */
export function runFirst(storage: PersistStorage, key: string, task: Task): void {
  const turns = turnsOf(storage, key)
  turns.urgent.push(task)
  turns.run()
}
