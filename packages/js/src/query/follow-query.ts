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

/** A result, and the options that it belongs to. */
interface Reading {
  options?: QueryObserverOptions
  result?: unknown
}

type Action = (...args: unknown[]) => unknown

/** The results of one of TanStack's observers, as a state. `actionNames` are the functions that a result has. */
export function followQuery(
  caller: string,
  Observer: typeof QueryObserver,
  actionNames: string[],
  client: QueryClient,
  optionsOrState: ValueOrState<QueryObserverOptions>,
): ReadOnlyState<unknown> {
  assertClient(client, caller)
  const options = asState(optionsOrState, (value) => assertOptions(value, caller))
  // Made at the first use, because it adds an entry and a timer to the client's cache.
  let observer: QueryObserver | undefined
  /** Set while there are subscribers. It holds the options that the observer runs with, once it has any. */
  let running: { options?: QueryObserverOptions } | undefined

  function apply(given: QueryObserverOptions): QueryObserver {
    // An observer keeps data for `keepPreviousData`, which must not outlast a sign-out's `client.clear()`.
    const entry = !running?.options && observer?.getCurrentQuery()
    if (entry && client.getQueryCache().get(entry.queryHash) !== entry) observer = undefined
    // Copies, because TanStack writes to the options that it gets.
    observer?.setOptions({ ...given })
    return (observer ||= new Observer(client, { ...given }))
  }

  const observerFor = (given: QueryObserverOptions): QueryObserver =>
    running?.options ? observer! : apply(given)

  const actions: Record<string, Action> = {}
  for (const name of actionNames) {
    actions[name] = (...args) => {
      const given = options.get()
      // In a batch, the running observer still has the old options, and must keep them in case the batch fails.
      // So a spare one starts the request, which the running one joins when the batch ends.
      const isBehind = running?.options && running.options !== given
      const actor = isBehind ? new Observer(client, { ...given }) : observerFor(given)
      return (Reflect.get(actor, name) as Action)(...args)
    }
  }

  const changes$ = whileMounted<Reading>(client, (subscriber) => {
    const run: typeof running = (running = {})
    subscriber.add(() => {
      running = undefined
      // It would give this placeholder again, even after `resetQueries()`.
      if (observer?.getCurrentResult().isPlaceholderData) observer = undefined
    })
    const tell = (): void => subscriber.next({ options: run.options, result: resultFor(run.options!) })
    return options.subscribe((given) => {
      const isFirst = !run.options
      const current = observerFor(given)
      // Set first, because the observer calls `tell` while it takes new options in.
      run.options = given
      if (isFirst) subscriber.add(current.subscribe(tell))
      else apply(given)
      tell()
    })
  })

  function resultFor(given: QueryObserverOptions): unknown {
    const current = observerFor(given)
    // For options that the observer is yet to hear of, give what it will then give, as TanStack's own adapters do.
    // Only for those, because `getOptimisticResult` puts an empty entry in the place of one that was removed.
    const result =
      running && running.options !== given
        ? current.getOptimisticResult({
            ...client.defaultQueryOptions(given),
            _optimisticResults: 'optimistic',
          })
        : current.getCurrentResult()
    return { ...result, ...actions }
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
