import { effect } from '@rx-facade/js'
import {
  EMPTY,
  filter,
  isObservable,
  map,
  merge,
  NEVER,
  Observable,
  Subject,
  Subscription,
  switchMap,
  tap,
  window,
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

type Start = (replaced: AbortSignal) => Observable<never>

/**
 * Loads each query that passes the type guard `when`, and emits `{ status, data, error }`.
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
  // `exhaust` is a queue that `admits` keeps short: see there.
  const schedule = effect((start: Start, signal) => start(signal), {
    strategy: strategy === 'exhaust' ? 'concat' : strategy,
    concurrency,
  })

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
      const display = new Display<T>(subscriber)
      let last: Job<Q> | undefined
      let unfinished = 0
      /** Keeps the newest load's key in step with the cache, also after that load has ended. */
      let following = Subscription.EMPTY
      subscriber.add(() => following.unsubscribe())

      const cleared$ = new Subject<void>()

      const listen = (id: number, answer$: Observable<T>, done?: () => void): Subscription =>
        answer$.subscribe({
          next: (data) => display.succeed(id, data),
          error(error) {
            display.fail(id, error)
            done?.()
          },
          complete: done,
        })

      function follow({ query, key }: Job<Q>, id: number): void {
        if (!store || !key) return
        const own = (following = new Subscription())
        let refresh: Subscription | undefined
        own.add(
          store.watch(key, (answer) => {
            if (answer) return display.succeed(id, answer.value)
            display.loading()
            if (own.closed) return
            // The last refresh may be about to end, so it cannot be counted on.
            const previous = refresh
            own.add((refresh = listen(id, store.load(key, request(query)))))
            previous?.unsubscribe()
          }),
        )
      }

      const run = (job: Job<Q>, replaced: AbortSignal): Observable<never> =>
        new Observable((slot) => {
          if (subscriber.closed) return
          following.unsubscribe()
          const id = display.begin()
          const turn = (following = new Subscription())
          if (job.skipped || job.refusal) {
            if (job.refusal) display.fail(id, job.refusal.error)
            else display.idle()
            return slot.complete()
          }
          let answer$ = request(job.query)
          if (store && job.key) {
            if (job.fresh) store.invalidate(job.key)
            answer$ = store.load(job.key, answer$)
          }
          if (!turn.closed) {
            follow(job, id)
            if (!(job.key && store?.read(job.key))) display.loading()
          }
          // A subscriber may have left, or asked for something else, on hearing `loading`.
          if (!subscriber.closed && !replaced.aborted) return listen(id, answer$, () => slot.complete())
        })

      const viewer = {
        forget(): void {
          following.unsubscribe()
          cleared$.next()
          unfinished = 0
          display.forget()
          if (last) follow(last, display.begin())
        },
        show: () => display.open(),
      }
      store?.viewers.add(viewer)
      subscriber.add(() => store?.viewers.delete(viewer))

      function admits(job: Job<Q>): boolean {
        // A load is answered just before it ends. A query made in response to that answer is no double click.
        if (strategy === 'exhaust') return unfinished < (display.isAnswering ? 2 : 1)
        // Switching would abort the very request that the new query is about to share.
        const isUnderWay = !job.fresh && !!job.key && job.key === last?.key && display.isLoading
        return !(strategy === 'switch' && isUnderWay)
      }

      function enqueue(job: Job<Q>): Start {
        last = job
        unfinished++
        return (replaced) => run(job, replaced).pipe(tap({ complete: () => unfinished-- }))
      }

      const reloads$ = (reload ?? EMPTY).pipe(
        filter(() => !!last),
        map(() => ({ ...last!, fresh: true })),
      )
      subscriber.add(
        merge(reloads$, query$.pipe(map(toJob)), store ? NEVER : EMPTY)
          .pipe(filter(admits), map(enqueue), window(cleared$), switchMap(schedule))
          .subscribe({ error: (error) => subscriber.error(error), complete: () => display.close() }),
      )
      display.open()
    })
}
