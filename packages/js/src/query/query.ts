import type { ReadOnlyState } from '@rx-facade/js'
import {
  InfiniteQueryObserver,
  QueryObserver,
  type DefaultError,
  type InfiniteData,
  type InfiniteQueryObserverResult,
  type InfiniteQueryPageParamsOptions,
  type QueryClient,
  type QueryKey,
  type QueryObserverOptions,
  type QueryObserverResult,
} from '@tanstack/query-core'
import type { ValueOrState } from '../shared/as-state'
import { followQuery } from './follow-query'

// Early releases of version 5 leave the key optional, so a state would pass for options, with its own `select`.
interface Options<Fetched, Failure, Data, Key extends QueryKey> extends QueryObserverOptions<
  Fetched,
  Failure,
  Data,
  Fetched,
  Key
> {
  queryKey: Key
}

/**
 * TanStack Query's result, as a state. Options given as a state are followed. The query is observed, and the client
 * is mounted, only while there are subscribers. `get()` reads the cache, and fetches nothing.
 *
 * @example
 * const user = query(client, id.select((id) => ({ queryKey: ['user', id], queryFn: () => loadUser(id) })))
 */
export function query<
  Fetched = unknown,
  Failure = DefaultError,
  Data = Fetched,
  Key extends QueryKey = QueryKey,
>(
  client: QueryClient,
  optionsOrState: ValueOrState<Options<Fetched, Failure, Data, Key>>,
): ReadOnlyState<QueryObserverResult<Data, Failure>>
export function query(client: QueryClient, optionsOrState: ValueOrState<QueryObserverOptions>): unknown {
  return followQuery('query()', QueryObserver, ['refetch'], client, optionsOrState)
}

/**
 * As {@link query}, for data that comes in pages. TypeScript cannot infer the page and its parameter inside a
 * selector, so name them if the options are a state: `infiniteQuery<Page, number>(client, id.select(...))`.
 *
 * @example
 * const comments = infiniteQuery(client, {
 *   queryKey: ['comments'],
 *   queryFn: ({ pageParam }) => loadComments(pageParam),
 *   initialPageParam: 0,
 *   getNextPageParam: (page) => page.next,
 * })
 * comments.get().fetchNextPage()
 */
export function infiniteQuery<
  Page,
  PageParam = unknown,
  Data = InfiniteData<Page, PageParam>,
  Failure = DefaultError,
  Key extends QueryKey = QueryKey,
>(
  client: QueryClient,
  // Spelt out, because the parameters of InfiniteQueryObserverOptions differ between releases of version 5.
  optionsOrState: ValueOrState<
    QueryObserverOptions<Page, Failure, Data, InfiniteData<Page, PageParam>, Key, PageParam> &
      InfiniteQueryPageParamsOptions<Page, PageParam>
  >,
): ReadOnlyState<InfiniteQueryObserverResult<Data, Failure>>
export function infiniteQuery(client: QueryClient, optionsOrState: unknown): unknown {
  const actionNames = ['refetch', 'fetchNextPage', 'fetchPreviousPage']
  return followQuery(
    'infiniteQuery()',
    InfiniteQueryObserver as never,
    actionNames,
    client,
    optionsOrState as never,
  )
}
