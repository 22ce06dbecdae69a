import { exhaustMap, isObservable, Observable, switchMap, type OperatorFunction } from 'rxjs'
import { refuseNativeObservable } from '../../shared/native-observable'
import { handleError, type ErrorHandler } from '../errors/handler'
import { mapByKey, type Flatten } from './map-by-key'
import { mapInTurn } from './map-in-turn'

/** What happens to a value that arrives while an earlier one is still being handled. */
export type Strategy = 'concat' | 'switch' | 'exhaust' | 'merge'

/** The options of {@link effect}. */
export interface EffectOptions<T> {
  /** `concat` (default) queues the value, `switch` aborts the run, `exhaust` drops the value, `merge` runs both. */
  strategy?: Strategy
  /** How many runs `merge` allows at once. Giving it implies `merge`. */
  concurrency?: number
  /** Applies the strategy, and `concurrency`, among the values of one key. Different keys run side by side. */
  key?: (value: T) => unknown
  /** Takes failures in place of the handler given to `setErrorHandler`. */
  onError?: ErrorHandler
}

type Result<R> = R extends Observable<infer V> ? V : R extends PromiseLike<infer V> ? V : R

function flattenBy(strategy: Strategy, concurrency: number | undefined): Flatten {
  if (concurrency !== undefined && !(strategy === 'merge' && concurrency >= 1)) {
    throw new RangeError('A concurrency must be 1 or more, with the "merge" strategy only.')
  }
  if (strategy === 'concat') return (run) => mapInTurn(run, 1)
  if (strategy === 'merge') return (run) => mapInTurn(run, concurrency)
  if (strategy === 'switch') return switchMap
  if (strategy === 'exhaust') return exhaustMap
  throw new TypeError(`There is no strategy "${strategy}". Use concat, switch, exhaust or merge.`)
}

/**
 * Runs `handler` for each value and emits its results. It may be plain, async or return an Observable. A
 * failure is reported and costs that one value. The signal aborts when a run is replaced or unsubscribed.
 *
 * @example
 * save$.pipe(effect((draft, signal) => fetch('/drafts', { method: 'POST', body: draft, signal })))
 */
export function effect<T, R>(
  handler: (value: T, signal: AbortSignal) => R,
  {
    concurrency,
    strategy = concurrency === undefined ? 'concat' : 'merge',
    key,
    onError,
  }: EffectOptions<T> = {},
): OperatorFunction<T, Result<R>> {
  if (typeof handler !== 'function') throw new TypeError('effect() needs a function.')
  const run = (value: T): Observable<Result<R>> =>
    new Observable((subscriber) => {
      const controller = new AbortController()
      let finished = false
      const next = (result: unknown): void => subscriber.next(result as Result<R>)
      const complete = (): void => {
        finished = true
        subscriber.complete()
      }
      const succeed = (result: unknown): void => {
        finished = true
        next(result)
        complete()
      }
      const error = (cause: unknown): void => {
        const isOurAbort = controller.signal.aborted && (cause as Error | undefined)?.name === 'AbortError'
        finished = true
        if (!isOurAbort) handleError(cause, onError)
        complete()
      }
      subscriber.add(() => finished || controller.abort())
      try {
        const result = handler(value, controller.signal) as PromiseLike<unknown> | undefined
        if (isObservable(result)) return result.subscribe({ next, error, complete })
        refuseNativeObservable(result, 'effect()')
        if (typeof result?.then === 'function') result.then(succeed, error)
        else succeed(result)
      } catch (cause) {
        error(cause)
      }
    })

  const flatten = flattenBy(strategy, concurrency)
  if (key === undefined) return flatten(run)
  if (typeof key !== 'function')
    throw new TypeError('effect() needs a function as key, such as ({ id }) => id.')
  const report = (error: unknown): void => handleError(error, onError)
  return mapByKey(run, { keyOf: key, flatten, dropsWhileBusy: strategy === 'exhaust', report })
}
