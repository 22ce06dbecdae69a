import { derive, shallowEqual, toState, type ReadOnlyState } from '@rx-facade/js'
import type { QueryClient, QueryObserver, QueryObserverOptions } from '@tanstack/query-core'
import { isObservable } from 'rxjs'
import { asState, type ValueOrState } from '../shared/as-state'
import { assertClient, whileMounted } from './client'

/** The results of one of TanStack's observers, as a state. */
export function followQuery(
  caller: string,
  Observer: typeof QueryObserver,
  client: QueryClient,
  optionsOrState: ValueOrState<QueryObserverOptions>,
): ReadOnlyState<unknown> {
  assertClient(client, caller)
  const options = asState(optionsOrState, (value) => {
    if (Array.isArray(Object(value).queryKey)) return
    const wayOut = isObservable(value) ? ' Make a stream of options a state, with toState().' : ''
    throw new TypeError(
      `${caller} needs options with an array as queryKey, or a state that holds them.${wayOut}`,
    )
  })
  // Made at the first use, because it adds an entry and a timer to the client's cache.
  let observer: QueryObserver | undefined
  /** The options that the observer runs with, while there are subscribers. */
  let observed: QueryObserverOptions | undefined
  let changes = 0

  function apply(given: QueryObserverOptions): QueryObserver {
    // Copies, because TanStack writes to the options that it gets.
    observer?.setOptions({ ...given })
    return (observer ||= new Observer(client, { ...given }))
  }

  const changes$ = whileMounted<number>(client, (subscriber) => {
    subscriber.add(() => (observed = undefined))
    const tell = (): void => subscriber.next(++changes)
    return options.subscribe((given) => {
      const isFirst = !observed
      const current = apply(given)
      observed = given
      if (isFirst) subscriber.add(current.subscribe(tell))
      tell()
    })
  })

  function resultFor(given: QueryObserverOptions): unknown {
    const current = observed ? observer! : apply(given)
    // Options that the observer is yet to hear of: give what it will then give, as TanStack's own adapters do.
    const _optimisticResults = observed && observed !== given ? 'optimistic' : undefined
    return current.getOptimisticResult({ ...client.defaultQueryOptions(given), _optimisticResults })
  }

  // Derived from the options, so that new options are never seen with the old ones' result. Without subscribers
  // nothing tells of changes to the cache, so each read counts as one.
  return derive([options, toState(changes$, 0, () => ++changes)], resultFor, shallowEqual)
}
