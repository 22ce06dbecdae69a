import { derive, shallowEqual, toState, type ReadOnlyState } from '@rx-facade/js'
import type { QueryClient, QueryObserver, QueryObserverOptions } from '@tanstack/query-core'
import { isObservable } from 'rxjs'
import { asState, type ValueOrState } from '../shared/as-state'
import { assertClient, whileMounted } from './client'

function assertOptions(options: unknown, caller: string): void {
  const { queryKey, enabled = true }: Partial<QueryObserverOptions> = Object(options)
  if (!Array.isArray(queryKey)) {
    const wayOut = isObservable(options) ? ' Make a stream of options a state, with toState().' : ''
    throw new TypeError(
      `${caller} needs options with an array as queryKey, or a state that holds them.${wayOut}`,
    )
  }
  // TanStack refuses this too, but only once its observer has taken the options in.
  if (typeof enabled !== 'boolean' && typeof enabled !== 'function') {
    throw new TypeError(
      `${caller} needs true, false or a function as enabled. For another value, write Boolean(value).`,
    )
  }
}

/** News from the observer, or else a result that was read from the cache, with its options. */
interface Reading {
  change?: number
  options?: QueryObserverOptions
  result?: unknown
}

/** The results of one of TanStack's observers, as a state. */
export function followQuery(
  caller: string,
  Observer: typeof QueryObserver,
  client: QueryClient,
  optionsOrState: ValueOrState<QueryObserverOptions>,
): ReadOnlyState<unknown> {
  assertClient(client, caller)
  const options = asState(optionsOrState, (value) => assertOptions(value, caller))
  // Made at the first use, because it adds an entry and a timer to the client's cache.
  let observer: QueryObserver | undefined
  /** Set while there are subscribers. It holds the options that the observer runs with, once it has any. */
  let running: { options?: QueryObserverOptions } | undefined
  let changes = 0

  function apply(given: QueryObserverOptions): QueryObserver {
    // An observer keeps data for `keepPreviousData`, which must not outlast a sign-out's `client.clear()`.
    const entry = !running?.options && observer?.getCurrentQuery()
    if (entry && client.getQueryCache().get(entry.queryHash) !== entry) observer = undefined
    // Copies, because TanStack writes to the options that it gets.
    observer?.setOptions({ ...given })
    return (observer ||= new Observer(client, { ...given }))
  }

  const changes$ = whileMounted<Reading>(client, (subscriber) => {
    const run: typeof running = (running = {})
    subscriber.add(() => {
      running = undefined
      // It would give this placeholder again, even after `resetQueries()`.
      if (observer?.getCurrentResult().isPlaceholderData) observer = undefined
    })
    const tell = (): void => subscriber.next({ change: ++changes })
    return options.subscribe((given) => {
      const isFirst = !run.options
      const current = apply(given)
      run.options = given
      if (isFirst) subscriber.add(current.subscribe(tell))
      tell()
    })
  })

  function resultFor(given: QueryObserverOptions): unknown {
    const current = running?.options ? observer! : apply(given)
    // Options that the observer is yet to hear of: give what it will then give, as TanStack's own adapters do.
    const _optimisticResults = running && running.options !== given ? 'optimistic' : undefined
    return current.getOptimisticResult({ ...client.defaultQueryOptions(given), _optimisticResults })
  }

  function readCache(): Reading {
    let given: QueryObserverOptions
    try {
      given = options.get()
    } catch {
      // The derivation below fails with it.
      return {}
    }
    return { options: given, result: resultFor(given) }
  }

  // Derived from the options, so that new options are never seen with the old ones' result. The last reading before
  // the first subscriber is what a server rendered.
  return derive(
    [options, toState(changes$, {}, readCache)],
    (given, reading: Reading) => (reading.options === given ? reading.result : resultFor(given)),
    shallowEqual,
  )
}
