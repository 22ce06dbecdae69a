import { effect } from '@rx-facade/js'
import {
  EMPTY,
  filter,
  isObservable,
  map,
  merge,
  NEVER,
  Observable,
  Subscription,
  type ObservableInput,
  type OperatorFunction,
} from 'rxjs'
import { toCacheKey } from './cache-key'
import { storeOf } from './create-cache'
import { Display } from './display'
import { createRequester } from './request'
import type { Loader, Resource, ResourceOptions } from './types'

/** A query on its way to be loaded. `key` is for the cache; `refusal` is what `when` or `key` threw. */
interface Job<Q> {
  query: Q
  key?: string
  skipped?: boolean
  refusal?: { error: unknown }
  fresh?: boolean
}

/**
 * As below, with a type guard as `when`: the loader gets only the queries that pass it.
 *
 * @example
 * selectedId$.pipe(resource((id: number) => loadItem(id), { when: (id) => id !== undefined }))
 */
export function resource<Q, Wanted extends Q, T>(
  loader: (query: Wanted, signal: AbortSignal) => ObservableInput<T>,
  options: Omit<ResourceOptions<Wanted, T>, 'when'> & { when: (query: Q) => query is Wanted },
): OperatorFunction<Q, Resource<T>>
/**
 * Loads each query, and emits `{ status, data, error }`. It begins with `idle`, unless a query is there at
 * once. A replaced load is aborted, and a failure costs that one query.
 *
 * @example
 * connect(state, 'results', text$.pipe(resource((text, signal) => search(text, signal))))
 */
export function resource<Q, T>(
  loader: (query: Q, signal: AbortSignal) => ObservableInput<T>,
  options?: ResourceOptions<Q, T>,
): OperatorFunction<Q, Resource<T>>
export function resource<Q, T>(
  loader: Loader<Q, T>,
  options: ResourceOptions<Q, T> = {},
): OperatorFunction<Q, Resource<T>> {
  const {
    concurrency,
    strategy = concurrency === undefined ? 'switch' : 'merge',
    when,
    key,
    reload,
  } = options
  if (reload && !isObservable(reload))
    throw new TypeError('resource() needs an Observable as reload. Pass event.$.')
  const request = createRequester(loader, options.retry)
  const store = options.cache && storeOf<T>(options.cache)
  const schedule = effect((load$: Observable<never>) => load$, { strategy, concurrency })

  function toJob(query: Q): Job<Q> {
    try {
      if (when && !when(query)) return { query, skipped: true }
      return { query, key: store && toCacheKey(key ? key(query) : query) }
    } catch (error) {
      return { query, refusal: { error } }
    }
  }

  return (query$) =>
    new Observable((subscriber) => {
      const display = new Display<T>((value) => subscriber.next(value))
      let last: Job<Q> | undefined
      /** Keeps the newest load's key in step with the cache, also after that load has ended. */
      let following = Subscription.EMPTY
      subscriber.add(() => following.unsubscribe())

      const run = (job: Job<Q>): Observable<never> =>
        new Observable((slot) => {
          following.unsubscribe()
          const follow = (following = new Subscription())
          const id = display.begin()
          const listen = (answer$: Observable<T>, done?: () => void): Subscription =>
            answer$.subscribe({
              next: (data) => display.succeed(id, data),
              error(error) {
                // A subscriber may answer a failure with a new query at once, which `exhaust` must not drop.
                if (strategy === 'exhaust') done?.()
                display.fail(id, error)
                done?.()
              },
              complete: done,
            })

          if (job.skipped || job.refusal) {
            if (job.refusal) display.fail(id, job.refusal.error)
            else display.idle()
            return slot.complete()
          }
          let answer$ = request(job.query)
          if (store && job.key) {
            if (job.fresh) store.invalidate(job.key)
            answer$ = store.load(job.key, answer$)
            let refresh: Subscription | undefined
            follow.add(
              store.watch(job.key, (answer) => {
                if (answer) return display.succeed(id, answer.value)
                display.loading()
                if (!follow.closed && (!refresh || refresh.closed)) follow.add((refresh = listen(answer$)))
              }),
            )
          }
          if (!(job.key && store?.read(job.key))) display.loading()
          if (!slot.closed) return listen(answer$, () => slot.complete())
        })

      // Switching would abort the very request that the new query is about to share.
      const isUnderWay = (job: Job<Q>): boolean =>
        strategy === 'switch' && !!job.key && job.key === last?.key && display.shown?.status === 'loading'

      const jobs$ = merge(
        reload?.pipe(
          filter(() => !!last),
          map(() => ({ ...last!, fresh: true })),
        ) ?? EMPTY,
        query$.pipe(
          map(toJob),
          filter((job) => !isUnderWay(job)),
        ),
        store ? NEVER : EMPTY,
      )
      const begin = (): void => {
        if (!display.shown) display.idle()
      }
      subscriber.add(
        jobs$
          .pipe(
            map((job) => run((last = job))),
            schedule,
          )
          .subscribe({
            error: (error) => subscriber.error(error),
            complete() {
              begin()
              subscriber.complete()
            },
          }),
      )
      begin()
    })
}
