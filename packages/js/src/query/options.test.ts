import { batch, createState, derive } from '@rx-facade/js'
import { infiniteQuery, query } from '@rx-facade/js/query'
import { keepPreviousData } from '@tanstack/query-core'
import { captureErrors } from '../../../../tests/support/observe'
import { until, useQueryServer } from '../../../../tests/support/query'

const errors = captureErrors()
const kit = useQueryServer()
const { answer, load, request, watch } = kit
afterEach(() => expect(errors).toEqual([]))

/** A query that follows `id`, with users "a" and "b" fresh in the cache. `line` shows the id beside the result. */
function followUser(first, more = () => ({})) {
  kit.client.setQueryData(['user', 'a'], 'Ada')
  kit.client.setQueryData(['user', 'b'], 'Bob')
  const id = createState(first)
  const user = query(
    kit.client,
    id.select((id) => ({
      queryKey: ['user', id],
      queryFn: ({ signal }) => load(id, signal),
      staleTime: Infinity,
      ...more(id),
    })),
  )
  const line = derive([id, user], (id, { fetchStatus, data }) => `${id} ${fetchStatus} ${data}`)
  return { id, user, line }
}

function failBatch(work) {
  const failing = () => {
    work()
    throw new Error('undone')
  }
  expect(() => batch(failing)).toThrow('undone')
}

it("never shows a new key with the old key's result", async () => {
  const { id, user, line } = followUser('a')
  const readEarly = watch(id.select(() => line.get()))
  const { values } = watch(line)
  id.set('b')
  id.set('c')
  await answer('c', 'Cy')
  await until(() => user.get().isSuccess)
  expect(values).toEqual(['a idle Ada', 'b idle Bob', 'c fetching undefined', 'c idle Cy'])
  expect(readEarly.values.slice(1)).toEqual(['b idle Bob', 'c fetching undefined'])
})

it('aborts the request for a key that it has left', async () => {
  const { id, line } = followUser('c')
  const { values } = watch(line)
  const call = await request('c')
  id.set('a')
  await until(() => call.closedEarly)
  expect(values).toEqual(['c fetching undefined', 'a idle Ada'])
})

it('reads the new key inside a batch, and fetches only the last', () => {
  const { id, line } = followUser('a')
  const { values } = watch(line)
  const inside = batch(() => ['b', 'c', 'd'].map((next) => (id.set(next), line.get())))
  expect(inside).toEqual(['b idle Bob', 'c fetching undefined', 'd fetching undefined'])
  expect([values, kit.asked]).toEqual([['a idle Ada', 'd fetching undefined'], ['d']])
})

it('neither fetches nor announces for a batch that fails, and goes on with the old key', () => {
  const { id, user } = followUser('a')
  const { values } = watch(user)
  failBatch(() => (id.set('c'), user.get()))
  expect([values.length, kit.asked]).toEqual([1, []])
  expect(user.get()).toBe(values[0])
  kit.client.setQueryData(['user', 'a'], 'Ada L.')
  expect(values.map(({ data }) => data)).toEqual(['Ada', 'Ada L.'])
})

it('keeps a change to the cache that a failed batch made', () => {
  const { id, line } = followUser('a')
  const { values } = watch(line)
  failBatch(() => {
    kit.client.setQueryData(['user', 'a'], 'Ada L.')
    id.set('b')
    line.get()
  })
  expect(values).toEqual(['a idle Ada', 'a idle Ada L.'])
})

describe("a result's functions, called before the query has heard of a new key,", () => {
  it('refetch that key alone, and resolve with its result', async () => {
    const { id, user, line } = followUser('a')
    const { values } = watch(line)
    const done = batch(() => (id.set('b'), user.get().refetch()))
    expect(kit.asked).toEqual(['b'])
    await answer('b', 'Bob M.')
    expect((await done).data).toBe('Bob M.')
    expect(values).toEqual(['a idle Ada', 'b fetching Bob', 'b idle Bob M.'])
  })

  it('send one request for a key that has no data', () => {
    const { id, user } = followUser('a')
    const { refetch } = watch(user).values[0]
    batch(() => (id.set('c'), refetch()))
    expect([kit.asked, user.get().refetch]).toEqual([['c'], refetch])
  })

  it('do so in a subscriber of the key too', () => {
    const { id, user } = followUser('a')
    watch(id, (id) => id === 'b' && user.get().refetch())
    watch(user)
    id.set('b')
    expect(kit.asked).toEqual(['b'])
  })

  it('leave the query on the old key if the batch fails', () => {
    const { id, user, line } = followUser('a')
    const { values } = watch(line)
    failBatch(() => (id.set('b'), user.get().refetch()))
    kit.client.setQueryData(['user', 'a'], 'Ada L.')
    user.get().refetch()
    expect(values).toEqual(['a idle Ada', 'a idle Ada L.', 'a fetching Ada L.'])
    expect(kit.asked).toEqual(['b', 'a'])
  })

  it.each([
    ['fetchNextPage', 'b6', ['five', 'new']],
    ['fetchPreviousPage', 'b4', ['new', 'five']],
  ])('load a page of that key: %s', async (name, asked, pages) => {
    for (const id of 'ab') kit.client.setQueryData([id], { pages: ['five'], pageParams: [5] })
    const id = createState('a')
    const list = infiniteQuery(
      kit.client,
      id.select((id) => ({
        queryKey: [id],
        queryFn: ({ pageParam }) => load(id + pageParam),
        staleTime: Infinity,
        initialPageParam: 5,
        getNextPageParam: () => 6,
        getPreviousPageParam: () => 4,
      })),
    )
    watch(list)
    const done = batch(() => (id.set('b'), list.get()[name]()))
    expect(kit.asked).toEqual([asked])
    await Promise.all([done, answer(asked, 'new')])
    expect(list.get().data.pages).toEqual(pages)
  })
})

it('shows the previous data as a placeholder, with keepPreviousData', async () => {
  const { id, user } = followUser('a', () => ({ placeholderData: keepPreviousData }))
  const { values } = watch(
    derive([id, user], (id, result) => `${id} ${result.data} ${result.isPlaceholderData}`),
  )
  id.set('c')
  id.set('d')
  await answer('d', 'Di')
  await until(() => !user.get().isFetching)
  expect(values).toEqual(['a Ada false', 'c Ada true', 'd Ada true', 'd Di false'])
})

it('waits until it is enabled', () => {
  const isOn = createState(false)
  const options = isOn.select((enabled) => ({
    queryKey: ['c'],
    queryFn: ({ signal }) => load('c', signal),
    enabled,
  }))
  const { values } = watch(
    derive([isOn, query(kit.client, options)], (on, result) => `${on} ${result.fetchStatus}`),
  )
  expect(kit.asked).toEqual([])
  isOn.set(true)
  expect([values, kit.asked]).toEqual([['false idle', 'true fetching'], ['c']])
})

it("follows options made from another query's result, and lets go of both", async () => {
  const { user } = followUser('c')
  const posts = query(
    kit.client,
    user
      .select('data')
      .select((name) => ({ queryKey: ['posts', name], queryFn: () => load(name), enabled: !!name })),
  )
  const { values, stop } = watch(posts.select('data'))
  await answer('c', 'Cy')
  await answer('Cy', ['hello'])
  await until(() => posts.get().isSuccess)
  stop()
  expect([values, kit.asked, kit.mounts]).toEqual([[undefined, ['hello']], ['c', 'Cy'], 0])
})

it.each([
  ['at first', 'bad', []],
  ['later', 'a', ['a idle Ada']],
])('reports once an options selector that throws %s, and recovers', (_, first, before) => {
  const { id, user, line } = followUser(first, (id) => {
    if (id === 'bad') throw new Error('no such id')
  })
  const { values } = watch(line)
  id.set('bad')
  expect(user.get).toThrow('no such id')
  id.set('c')
  expect(values).toEqual([...before, 'c fetching undefined'])
  expect(errors.splice(0).map(({ message }) => message)).toEqual(['no such id'])
})

it.each([
  ['at first', 'bad', []],
  ['later', 'a', ['a idle Ada']],
])('reports once options that TanStack refuses %s, and recovers', (_, first, before) => {
  const { id, line } = followUser(first, (id) => ({ enabled: id === 'bad' ? null : true }))
  const { values } = watch(line)
  id.set('bad')
  id.set('c')
  expect(values).toEqual([...before, 'c fetching undefined'])
  expect(errors.splice(0).map(({ message }) => message)).toEqual([
    'query() needs true, false or a function as enabled. For another value, write Boolean(value).',
  ])
})
