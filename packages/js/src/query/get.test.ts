import { createState, derive, getServerValue } from '@rx-facade/js'
import { infiniteQuery, query } from '@rx-facade/js/query'
import { useValue } from '@rx-facade/react'
import { dehydrate, hydrate, QueryClient } from '@tanstack/query-core'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { captureErrors } from '../../../../tests/support/observe'
import { useQueryServer } from '../../../../tests/support/query'

const errors = captureErrors()
const kit = useQueryServer()
const { answer, load, watch } = kit
afterEach(() => expect([errors, kit.mounts]).toEqual([[], 0]))

const options = { queryKey: ['user'], queryFn: () => load('user') }
const prefetch = (client) => Promise.all([client.prefetchQuery(options), answer('user', { name: 'Ada' })])

describe('without subscribers', () => {
  it('get() fetches nothing', () => {
    expect(query(kit.client, options).get()).toMatchObject({ status: 'pending', fetchStatus: 'idle' })
    expect(kit.asked).toEqual([])
  })

  it.each([
    ['setQueryData', () => kit.client.setQueryData(['user'], { name: 'Ada' })],
    ['a prefetch', () => prefetch(kit.client)],
    [
      'hydration',
      async () => {
        const server = new QueryClient()
        await prefetch(server)
        hydrate(kit.client, JSON.parse(JSON.stringify(dehydrate(server))))
      },
    ],
  ])('get() is right after %s, also through select and derive', async (_, fill) => {
    const user = query(kit.client, options)
    const states = [
      user.select('data', 'name'),
      user.select(({ status }) => status),
      derive([createState('Hi'), user.select('data')], (word, data) => `${word} ${data?.name}`),
    ]
    expect(states.map((state) => state.get())).toEqual([undefined, 'pending', 'Hi undefined'])
    await fill()
    expect(states.map((state) => state.get())).toEqual(['Ada', 'success', 'Hi Ada'])
  })

  it('get() is right after the last subscriber has left', () => {
    const name = query(kit.client, { ...options, enabled: false }).select('data')
    watch(name).stop()
    kit.client.setQueryData(['user'], 'Ada')
    expect(name.get()).toBe('Ada')
  })

  it('get() gives the same object until something changes', () => {
    kit.client.setQueryData(['user'], { name: 'Ada' })
    kit.client.setQueryData(['pages'], { pages: ['a'], pageParams: [0] })
    const user = query(kit.client, options)
    const states = [
      user,
      user.select(({ data }) => [data]),
      derive([user, createState(0)], (result) => [result]),
      query(kit.client, { ...options, select: ({ name }) => new Set([name]) }),
      query(kit.client, { queryKey: ['missing'], placeholderData: () => new Map() }),
      infiniteQuery(kit.client, { queryKey: ['pages'], initialPageParam: 0, getNextPageParam: () => 1 }),
    ]
    const first = states.map((state) => state.get())
    expect(states.map((state, index) => state.get() === first[index])).toEqual(Array(6).fill(true))
  })

  it('get() follows the options, and so does its refetch', async () => {
    const id = createState('a')
    const user = query(
      kit.client,
      id.select((id) => ({ queryKey: [id], queryFn: () => load(id) })),
    )
    kit.client.setQueryData(['a'], 'Ada')
    expect(user.get().data).toBe('Ada')
    id.set('b')
    const [result] = await Promise.all([user.get().refetch(), answer('b', 'Bob')])
    expect([result.data, user.get().data, kit.asked]).toEqual(['Bob', 'Bob', ['b']])
  })

  it('a React server renders what is in the cache, and fetches nothing', async () => {
    const user = query(kit.client, options)
    const View = () => `${useValue(user).status} ${useValue(user.select('data', 'name'))}`
    expect([renderToString(createElement(View)), kit.asked]).toEqual(['pending undefined', []])
    await prefetch(kit.client)
    expect([renderToString(createElement(View)), kit.asked]).toEqual(['success Ada', ['user']])
  })
})

it('hydrates with the result from before its first subscriber, as one object', async () => {
  const state = query(new QueryClient(), { queryKey: ['late'], queryFn: async () => 'data' })
  expect(getServerValue(state)).toBe(getServerValue(state))
  const subscription = state.subscribe()
  await state.get().refetch()
  expect(state.get().data).toBe('data')
  expect(getServerValue(state)).toMatchObject({ status: 'pending', fetchStatus: 'idle', data: undefined })
  expect(getServerValue(state)).toBe(getServerValue(state))
  subscription.unsubscribe()
})
