import { handleError } from '@rx-facade/js'
import { Fifo } from '../shared/fifo'
import { pageWide } from '../shared/page-wide'
import type { PersistStorage } from './types'

/**
 * Like an async function, with `yield` for `await`. It pauses only for a real promise, so the same code is
 * synchronous on a synchronous store.
 */
export type Job<Result = void> = Generator<unknown, Result, unknown>

const queues = /* @__PURE__ */ pageWide(
  'storage queues',
  /* @__PURE__ */ new WeakMap<PersistStorage, Map<string, Fifo<Job>>>(),
)

/** Runs the jobs on one key one after another, whoever asks, so that writes cannot land out of order. */
export function runInTurn(storage: PersistStorage, key: string, job: Job): void {
  const byKey = queues.get(storage) || new Map<string, Fifo<Job>>()
  const waiting = byKey.get(key)
  if (waiting) return void waiting.push(job)
  const queue = new Fifo<Job>()
  queue.push(job)
  queues.set(storage, byKey.set(key, queue))

  const resume = (method: 'next' | 'throw', input?: unknown): void => {
    while (queue.first) {
      try {
        const { done, value } = queue.first.item[method](input)
        if (done) queue.take()
        else if (typeof (value as PromiseLike<unknown> | undefined)?.then === 'function') {
          return void Promise.resolve(value).then(
            (result) => resume('next', result),
            (error) => resume('throw', error),
          )
        }
        input = value
      } catch (error) {
        queue.take()
        handleError(error)
      }
      method = 'next'
    }
    byKey.delete(key)
  }
  resume('next')
}
