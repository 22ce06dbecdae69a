import { createState, derive } from '@rx-facade/js'
import { infiniteQuery, query } from '@rx-facade/js/query'
import { focusManager, keepPreviousData, onlineManager } from '@tanstack/query-core'
import { of } from 'rxjs'
import { captureErrors } from '../../../../tests/support/observe'
import { until, useQueryServer } from '../../../../tests/support/query'

const errors = captureErrors()
const kit = useQueryServer()
const { answer, load, request, watch } = kit
afterEach(() => expect(errors).toEqual([]))

const userQuery = (options?) =>
  query(kit.client, { queryKey: ['user'], queryFn: ({ signal }) => load('user', signal), ...options })
const summary = ({ status, fetchStatus, data }) => `${status} ${fetchStatus} ${data}`
const observers = () =>
  kit.client
    .getQueryCache()
    .find({ queryKey: ['user'] })
    .getObserversCount()

async function arrives(user, name) {
  await answer('user', name)
  await until(() => user.get().data === name)
}

describe('lifetime', () => {
  it('starts nothing when constructed, selected or derived', () => {
    const timers = jest.spyOn(globalThis, 'setTimeout')
    const user = userQuery({ gcTime: 1000, initialData: 'Ada' })
    derive([user.select('data'), infiniteQuery(kit.client, { queryKey: ['pages'], gcTime: 1000 })], String)
    expect([kit.client.getQueryCache().getAll(), timers.mock.calls, kit.asked, kit.mounts]).toEqual([
      [],
      [],
      [],
      0,
    ])
    timers.mockRestore()
  })

  it('fetches once for all subscribers, who first hear that it is loading', async () => {
    const user = userQuery()
    const [first, second] = [watch(user), watch(user)]
    await arrives(user, 'Ada')
    expect(first.values.map(summary)).toEqual(['pending fetching undefined', 'success idle Ada'])
    expect(second.values).toEqual(first.values)
    expect(kit.asked).toEqual(['user'])
  })

  it('observes and mounts only while it, a selection or a derivation has subscribers', () => {
    const user = userQuery({ initialData: 'Ada', staleTime: Infinity })
    const counts = []
    for (const state of [user, user.select('data'), derive([user, createState(0)], summary)]) {
      const [first, second] = [watch(state), watch(state)]
      first.stop()
      counts.push([observers(), kit.mounts])
      second.stop()
      counts.push([observers(), kit.mounts])
    }
    expect(counts.join(' ')).toBe('1,1 0,0 1,1 0,0 1,1 0,0')
  })

  it('aborts the request when the last subscriber leaves, and asks again for the next', async () => {
    const user = userQuery()
    const { stop } = watch(user.select('data'))
    const call = await request('user')
    stop()
    await until(() => call.closedEarly)
    expect(summary(user.get())).toBe('pending idle undefined')
    const { values } = watch(user.select('data'))
    await arrives(user, 'Ada')
    expect(values).toEqual([undefined, 'Ada'])
  })

  it('leaves the options that it was given as they are', () => {
    const options = Object.freeze({ queryKey: ['pages'], enabled: false, initialPageParam: 0 })
    expect(watch(infiniteQuery(kit.client, options)).values.map(summary)).toEqual(['pending idle undefined'])
  })
})

describe("TanStack's features", () => {
  it('retries', async () => {
    const user = userQuery({ retry: 2, retryDelay: 0 })
    const { values } = watch(user.select(({ status, failureCount }) => `${status} ${failureCount}`))
    await answer('user', null, 500)
    await answer('user', null, 503)
    await arrives(user, 'Ada')
    expect(values).toEqual(['pending 0', 'pending 1', 'pending 2', 'success 0'])
  })

  it('gives a failure as a result, and recovers through refetch', async () => {
    const user = userQuery({ retry: false })
    watch(user)
    await answer('user', null, 500)
    await until(() => user.get().isError)
    expect(user.get().error.message).toBe('user: 500')
    user.get().refetch()
    await arrives(user, 'Ada')
    expect(user.get().error).toBe(null)
  })

  it.each([
    ['focus', () => [false, true].forEach((isFocused) => focusManager.setFocused(isFocused))],
    ['reconnection', () => [false, true].forEach((isOnline) => onlineManager.setOnline(isOnline))],
    ['invalidation', () => void kit.client.invalidateQueries({ queryKey: ['user'] })],
  ])('refetches on %s, but only while subscribed', async (_, trigger) => {
    const user = userQuery()
    const { values, stop } = watch(user.select(summary))
    await arrives(user, 'Ada')
    trigger()
    await arrives(user, 'Grace')
    expect(values.slice(1)).toEqual(['success idle Ada', 'success fetching Ada', 'success idle Grace'])
    stop()
    trigger()
    await new Promise(setImmediate)
    expect(kit.asked).toEqual(['user', 'user'])
  })

  it('fetches if the network came back while nothing was subscribed', async () => {
    const network = new EventTarget()
    // As TanStack listens to a window.
    onlineManager.setEventListener((setOnline) => {
      const listening = new AbortController()
      for (const name of ['online', 'offline']) {
        network.addEventListener(name, () => setOnline(name === 'online'), { signal: listening.signal })
      }
      return () => listening.abort()
    })
    const user = userQuery()
    const { stop } = watch(user)
    await arrives(user, 'Ada')
    network.dispatchEvent(new Event('offline'))
    stop()
    network.dispatchEvent(new Event('online'))
    expect([kit.mounts, onlineManager.hasListeners()]).toEqual([0, false])
    expect(watch(user).values.map(summary)).toEqual(['success fetching Ada'])
  })

  it.each(['with', 'without'])('loads page after page, %s subscribers', async (mode) => {
    const comments = infiniteQuery(kit.client, {
      queryKey: ['comments'],
      queryFn: ({ pageParam, signal }) => load(`page${pageParam}`, signal),
      initialPageParam: 1,
      getNextPageParam: (page) => page.next,
    })
    if (mode === 'with') watch(comments)
    else comments.get().refetch()
    await answer('page1', { next: 2 })
    await until(() => comments.get().hasNextPage)
    const loading = comments.get().fetchNextPage()
    expect(comments.get().isFetchingNextPage).toBe(true)
    await answer('page2', { next: null })
    await loading
    expect(comments.get().data).toEqual({ pages: [{ next: 2 }, { next: null }], pageParams: [1, 2] })
    expect([comments.get().hasNextPage, kit.asked]).toEqual([false, ['page1', 'page2']])
  })
})

describe('signing out', () => {
  it('resetQueries() takes the data off the screen at once, and asks again', async () => {
    const user = userQuery({ placeholderData: keepPreviousData })
    const { values } = watch(user.select('data'))
    await arrives(user, 'Ada')
    kit.client.resetQueries()
    expect(values).toEqual([undefined, 'Ada', undefined])
    await arrives(user, 'guest')
  })

  it('clear() tells no subscriber, and shows only once they have left', async () => {
    const user = userQuery({ placeholderData: keepPreviousData })
    const { values, stop } = watch(user.select('data'))
    await arrives(user, 'Ada')
    kit.client.clear()
    expect(values).toEqual([undefined, 'Ada'])
    stop()
    expect(user.get().data).toBe(undefined)
    expect(watch(user).values.map(summary)).toEqual(['pending fetching undefined'])
  })

  it('resetQueries() leaves a placeholder that is showing, but the next subscriber does not get it', () => {
    kit.client.setQueryData(['user', 1], 'Ada')
    const id = createState(1)
    const options = id.select((id) => ({
      queryKey: ['user', id],
      enabled: false,
      placeholderData: keepPreviousData,
    }))
    const name = query(kit.client, options).select('data')
    const { stop } = watch(name)
    id.set(2)
    kit.client.resetQueries()
    expect(name.get()).toBe('Ada')
    stop()
    expect(watch(name).values).toEqual([undefined])
  })
})

describe.each([
  ['query()', query],
  ['infiniteQuery()', infiniteQuery],
])('bad arguments to %s', (caller, create) => {
  const needsOptions = `${caller} needs options with an array as queryKey, or a state that holds them.`

  it.each([undefined, null, { queryKey: ['a'] }])('refuses %j as the client', (client) => {
    expect(() => create(client, { queryKey: ['a'] })).toThrow(
      new TypeError(`${caller} needs a QueryClient as its first argument.`),
    )
  })

  it.each([[undefined], [null], [['a']], [{ queryKey: 'a' }], [() => ({ queryKey: ['a'] })]])(
    'refuses %j as options',
    (options) => expect(() => create(kit.client, options)).toThrow(new TypeError(needsOptions)),
  )

  it('says how to pass a stream of options', () => {
    expect(() => create(kit.client, of({ queryKey: ['a'] }))).toThrow(
      `${needsOptions} Make a stream of options a state, with toState().`,
    )
  })

  it('refuses bad options in a state when they are read', () => {
    expect(create(kit.client, createState({})).get).toThrow(needsOptions)
  })
})
