import { effect } from '@rx-facade/js'
import {
  EMPTY,
  filter,
  isObservable,
  map,
  merge,
  mergeMap,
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
import { Load, type LoadHost } from './load'
import { createRequester } from './request'
import { Store } from './store'
import type { Loader, Resource, ResourceOptions } from './types'

/** A query's turn in the schedule. It completes when the next query may have its own. */
type Turn = (replaced: AbortSignal) => Observable<never>

/** The load of a query, or else the way to show why it has none. */
type Step<T> = Load<T> | (() => void)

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
  const cacheStore = options.cache && storeOf<T>(options.cache)
  // `exhaust` is a queue that `admits` keeps short: see there.
  const schedule = effect((turn: Turn, signal) => turn(signal), {
    strategy: strategy === 'exhaust' ? 'concat' : strategy,
    concurrency,
  })

  return (query$) =>
    new Observable((subscriber) => {
      // With no cache, a store that keeps nothing runs the requests, and no two loads have the same key.
      const store = cacheStore ?? new Store<T>(0, 0)
      const display = new Display<T>(subscriber)
      const host: LoadHost<T> = { store, display }
      const cleared$ = new Subject<void>()
      let loads = 0
      let unfinished = 0
      /** Keeps the newest load's key in step with the store, also after that load has ended. */
      let following = Subscription.EMPTY

      function followAnew(): Subscription {
        following.unsubscribe()
        return (following = new Subscription())
      }

      function toStep(query: Q): Step<T> {
        try {
          if (when && !when(query)) return () => display.idle()
          const cacheKey = cacheStore ? toCacheKey(key ? key(query) : query) : String(loads++)
          return new Load(host, cacheKey, request(query))
        } catch (error) {
          return () => display.fail(display.begin(), error)
        }
      }

      function admits(step: Step<T>): boolean {
        if (strategy === 'exhaust') {
          // Polling a slow server never pauses, and would keep every query out.
          host.last?.abandonCatchUp?.()
          // A load is answered just before it ends. A query made in response to that answer is no double click.
          return unfinished < (display.isAnswering ? 2 : 1)
        }
        // Switching would abort the very request that the new query is about to share.
        const isUnderWay = step instanceof Load && step.key === host.last?.key && display.isLoading
        return !(strategy === 'switch' && isUnderWay)
      }

      function enqueue(step: Step<T>, isReload = false): Turn {
        host.last = step instanceof Load ? step : undefined
        unfinished++
        return (replaced) =>
          new Observable<never>((turn) => {
            // RxJS cannot unsubscribe a turn that is replaced before this function returns.
            replaced.onabort = () => turn.unsubscribe()
            const ownFollowing = followAnew()
            if (step instanceof Load) {
              step.follow(ownFollowing)
              return step.start(turn, () => turn.complete(), isReload)
            }
            step()
            turn.complete()
          }).pipe(tap({ complete: () => unfinished-- }))
      }

      function reloadLast(): Turn[] {
        const { last } = host
        if (!last) return []
        // `merge` loads beside the load under way, or queues for room. A cache has only one request for a key.
        const isMerged = strategy === 'merge' && (!cacheStore || unfinished >= (concurrency ?? Infinity))
        if (last.isResting || (isMerged && !last.isQueued)) {
          return [enqueue(last.copy(cacheStore ? last.key : String(loads++)), true)]
        }
        // The load takes the reload upon itself, so reloads never pile up.
        store.reload(last.key, isMerged || strategy === 'concat' || strategy === 'exhaust')
        return []
      }

      const viewer = {
        forget(): void {
          cleared$.next()
          unfinished = 0
          display.forget()
          const ownFollowing = followAnew()
          host.last = host.last?.copy()
          host.last?.follow(ownFollowing)
        },
        show: () => display.open(),
      }
      store.viewers.add(viewer)
      subscriber.add(() => {
        store.viewers.delete(viewer)
        following.unsubscribe()
      })

      const turns$ = merge(
        (reload ?? EMPTY).pipe(mergeMap(reloadLast)),
        query$.pipe(
          map(toStep),
          filter(admits),
          map((step) => enqueue(step)),
        ),
        cacheStore ? NEVER : EMPTY,
      )
      // Tied on before it begins, so that a subscriber who leaves at once stops a query that is there at once.
      new Observable<never>((work) => {
        subscriber.add(work)
        turns$.pipe(window(cleared$), switchMap(schedule)).subscribe(work)
      }).subscribe({ error: (error) => subscriber.error(error), complete: () => display.close() })
      display.open()
    })
}
