import { nextTask } from '../../../../tests/support/observe'

/** Loads the entry and TanStack afresh, on a page whose network the test switches. Without one, nothing goes stale. */
function openPage(onLine = true) {
  const window = Object.assign(new EventTarget(), { navigator: { onLine } })
  Object.assign(globalThis, { window })
  jest.resetModules()
  const { mutation, query } = jest.requireActual('@rx-facade/js/query')
  const tanstack = jest.requireActual('@tanstack/query-core')
  const forever = { gcTime: Infinity }
  const client = new tanstack.QueryClient({ defaultOptions: { queries: forever, mutations: forever } })
  const sent = []
  const mutationFn = async (text) => void sent.push(text)
  return {
    ...tanstack,
    ...jest.requireActual('@rx-facade/js'),
    query,
    client,
    sent,
    mutationFn,
    post: mutation(client, { mutationFn }),
    user: query(client, { queryKey: ['user'], queryFn: async () => 'Ada' }),
    async switchNetwork(isOn) {
      window.navigator.onLine = isOn
      window.dispatchEvent(new Event(isOn ? 'online' : 'offline'))
      await nextTask()
    },
  }
}
afterEach(() => Reflect.deleteProperty(globalThis, 'window'))

describe('after going offline while nothing was subscribed', () => {
  it.each(['mutation()', 'a bare observer on a mounted client'])('%s pauses, each time', async (who) => {
    const { client, post, mutationFn, MutationObserver, sent, switchNetwork } = openPage()
    if (who !== 'mutation()') client.mount()
    const { mutate } = who === 'mutation()' ? post : new MutationObserver(client, { mutationFn })
    for (const text of ['a', 'b']) {
      await switchNetwork(false)
      const done = mutate(text)
      await nextTask()
      expect([client.getMutationCache().getAll().at(-1).state.isPaused, sent]).toEqual([true, []])
      await switchNetwork(true)
      await done
      expect(sent.splice(0)).toEqual([text])
    }
  })

  it('a query pauses, each time, and no listener stays once the network is back', async () => {
    const { user, onlineManager, switchNetwork } = openPage()
    expect(onlineManager.hasListeners()).toBe(false)
    for (let round = 0; round < 2; round++) {
      await switchNetwork(false)
      const subscription = user.subscribe()
      expect(user.get().fetchStatus).toBe('paused')
      subscription.unsubscribe()
      await switchNetwork(true)
      expect([onlineManager.isOnline(), onlineManager.hasListeners()]).toEqual([true, false])
    }
  })

  it("a mutation resumes though the app has replaced TanStack's listener", async () => {
    const { post, onlineManager, sent, switchNetwork } = openPage()
    onlineManager.setEventListener(() => () => {})
    await switchNetwork(false)
    post.mutate('a')
    await switchNetwork(true)
    expect(sent).toEqual(['a'])
  })

  it('a mounted client is left to its own listener', async () => {
    const { client, post, onlineManager, sent, switchNetwork } = openPage()
    onlineManager.setEventListener(() => () => {})
    client.mount()
    await switchNetwork(false)
    await post.mutate('a')
    expect(sent).toEqual(['a'])
  })
})

it('sends, as TanStack does, in a browser that has said all along that it is offline', async () => {
  const { post, sent } = openPage(false)
  await post.mutate('a')
  await post.mutate('b')
  expect(sent).toEqual(['a', 'b'])
})

describe.each(['removeQueries', 'clear'])('after %s(), it shows what a bare observer shows', (remove) => {
  beforeEach(() => jest.useFakeTimers())
  afterEach(() => jest.useRealTimers())

  /** Each gives the query's result, and takes new options. */
  function ours({ client, createState, query }, options) {
    const given = createState(options)
    const user = query(client, given)
    user.subscribe()
    return [user.get, given.set]
  }
  function bare({ client, QueryObserver }, options) {
    const observer = new QueryObserver(client, options)
    observer.subscribe(() => {})
    return [() => observer.getCurrentResult(), (options) => observer.setOptions(options)]
  }

  it.each([
    ['when it goes stale', () => {}, 'Ada'],
    ['on a refetch', (get) => get().refetch(), 'Grace'],
    ['with new options', (_, change) => change({ retry: 1 }), 'Grace'],
  ])('%s', async (_, act, data) => {
    const traces = []
    for (const start of [ours, bare]) {
      const page = openPage()
      const { client } = page
      client.setQueryData(['user'], 'Ada')
      const options = { queryKey: ['user'], queryFn: async () => 'Grace', staleTime: 1000 }
      const [get, setOptions] = start(page, options)
      const look = () => [
        get().status,
        get().fetchStatus,
        get().data,
        get().isStale,
        client.getQueryCache().getAll().length,
      ]
      client[remove]()
      act(get, (more) => setOptions({ ...options, ...more }))
      const atOnce = look()
      await jest.advanceTimersByTimeAsync(2000)
      traces.push([atOnce, look()])
      expect([get().data, get().isStale]).toEqual([data, true])
    }
    expect(traces[0]).toEqual(traces[1])
  })
})
