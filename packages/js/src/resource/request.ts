import { concatMap, from, Observable, retryWhen, throwIfEmpty, timer } from 'rxjs'
import { LONGEST_TIMER_MS } from '../shared/timers'
import type { Loader, RetryOptions } from './types'

/** One call of the loader. Its signal aborts if it is unsubscribed before it has finished. */
function attempt<Q, T>(loader: Loader<Q, T>, query: Q): Observable<T> {
  return new Observable<T>((subscriber) => {
    const controller = new AbortController()
    let finished = false
    subscriber.add(() => finished || controller.abort())
    const fail = (error: unknown): void => {
      finished = true
      subscriber.error(error)
    }
    try {
      const input = loader(query, controller.signal)
      if (input == null)
        throw new TypeError('The loader of a resource must return a promise or an Observable.')
      const answersOnce = typeof (input as PromiseLike<T>).then === 'function'
      return from(input).subscribe({
        next(value) {
          finished = answersOnce
          subscriber.next(value)
        },
        error: fail,
        complete() {
          finished = true
          subscriber.complete()
        },
      })
    } catch (error) {
      fail(error)
    }
  }).pipe(
    throwIfEmpty(() => new Error('The loader of a resource completed with no value. Emit one, or throw.')),
  )
}

/** Returns the function that makes a query's request, retries included. */
export function createRequester<Q, T>(
  loader: Loader<Q, T>,
  retry: number | RetryOptions = 0,
): (query: Q) => Observable<T> {
  if (typeof loader !== 'function') throw new TypeError('resource() needs a loader function.')
  const options: RetryOptions = typeof retry === 'number' ? { count: retry } : retry
  const { count, delayMs = 500, maxDelayMs = 30_000, when } = options
  if (!(count >= 0 && delayMs >= 0 && maxDelayMs >= 0)) {
    throw new RangeError('resource() takes a retry count, delayMs and maxDelayMs of 0 or more.')
  }
  const backOff = (error: unknown, failures: number): Observable<unknown> => {
    if (failures >= count || (when && !when(error))) throw error
    return timer(Math.min(delayMs * 2 ** Math.min(failures, 31), maxDelayMs, LONGEST_TIMER_MS))
  }
  // Not `retry({ delay })`, which RxJS 7.2 lacks.
  return (query) => attempt(loader, query).pipe(retryWhen(concatMap(backOff)))
}
