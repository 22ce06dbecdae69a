import { createState, derive, type ReadOnlyState } from '@rx-facade/js'
import { infiniteQuery, mutation, query } from '@rx-facade/js/query'
import {
  keepPreviousData,
  QueryClient,
  type InfiniteData,
  type QueryObserverResult,
} from '@tanstack/query-core'
import { expectTypeOf } from 'expect-type'
import { of } from 'rxjs'

interface User {
  name: string
}
interface Page {
  texts: string[]
  next: number | null
}
declare function loadUser(id: number, signal?: AbortSignal): Promise<User>
declare function loadPage(id: number, page: number, signal?: AbortSignal): Promise<Page>

const client = new QueryClient()
const id = createState(1)

// Inline options
const user = query(client, { queryKey: ['user'], queryFn: ({ signal }) => loadUser(1, signal) })
expectTypeOf(user).toEqualTypeOf<ReadOnlyState<QueryObserverResult<User, Error>>>()
expectTypeOf(user.select('data', 'name').get()).toEqualTypeOf<string | undefined>()
const name = query(client, { queryKey: ['user'], queryFn: () => loadUser(1), select: (user) => user.name })
expectTypeOf(name.get().data).toEqualTypeOf<string | undefined>()
query(client, { queryKey: ['user', 1] as const, queryFn: ({ queryKey }) => loadUser(queryKey[1]) })

// Options as a state
const followed = query(
  client,
  id.select((id) => ({
    queryKey: ['user', id],
    queryFn: ({ signal }) => {
      expectTypeOf(signal).toEqualTypeOf<AbortSignal>()
      return loadUser(id, signal)
    },
    placeholderData: keepPreviousData,
  })),
)
expectTypeOf(followed.get().data).toEqualTypeOf<User | undefined>()
const derived = query(
  client,
  derive([id], (id) => ({ queryKey: ['user', id], queryFn: ({ signal }) => loadUser(id, signal) })),
)
expectTypeOf(derived.get().data).toEqualTypeOf<User | undefined>()
// Inside a selector, one option's type does not reach the next.
const followedName = query(
  client,
  id.select((id) => ({
    queryKey: ['user', id],
    queryFn: () => loadUser(id),
    select: (user: User) => user.name,
  })),
)
expectTypeOf(followedName.get().data).toEqualTypeOf<string | undefined>()

// Pages
const comments = infiniteQuery(client, {
  queryKey: ['comments'],
  queryFn: ({ pageParam, signal }) => {
    expectTypeOf(pageParam).toEqualTypeOf<number>()
    return loadPage(1, pageParam, signal)
  },
  initialPageParam: 0,
  getNextPageParam: (page) => page.next,
})
expectTypeOf(comments.get().data).toEqualTypeOf<InfiniteData<Page, number> | undefined>()
const texts = infiniteQuery(client, {
  queryKey: ['comments'],
  queryFn: ({ pageParam }) => loadPage(1, pageParam),
  initialPageParam: 0,
  getNextPageParam: (page) => page.next,
  select: ({ pages }) => pages.flatMap((page) => page.texts),
})
expectTypeOf(texts.get().data).toEqualTypeOf<string[] | undefined>()
const followedComments = infiniteQuery<Page, number>(
  client,
  id.select((id) => ({
    queryKey: ['comments', id],
    queryFn: ({ pageParam, signal }) => loadPage(id, pageParam, signal),
    initialPageParam: 0,
    getNextPageParam: (page) => page.next,
  })),
)
expectTypeOf(followedComments.get().data?.pages).toEqualTypeOf<Page[] | undefined>()

// Mutations
const rename = mutation(client, {
  mutationFn: (name: string) => Promise.resolve({ name }),
  onMutate: () => ({ before: 'Ada' }),
  onError: (_error, _name, context) => expectTypeOf(context).toEqualTypeOf<{ before: string } | undefined>(),
})
expectTypeOf(rename.mutate('Ada', { onSuccess: (user) => user.name })).toEqualTypeOf<Promise<User>>()
expectTypeOf(rename.state.get().variables).toEqualTypeOf<string | undefined>()
mutation(client, { mutationFn: () => loadUser(1) }).mutate()

// @ts-expect-error not the mutation's variables
rename.mutate(1)
// @ts-expect-error read-only
user.set(user.get())
// @ts-expect-error a stream is no state
query(client, of({ queryKey: ['user'] }))
// @ts-expect-error no initialPageParam
infiniteQuery(client, { queryKey: ['comments'], queryFn: () => loadPage(1, 0), getNextPageParam: () => 1 })
