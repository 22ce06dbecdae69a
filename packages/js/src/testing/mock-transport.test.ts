import { createClient, HttpError } from '@rx-facade/js/http'
import { mockTransport } from '@rx-facade/js/testing'
import { firstValueFrom, lastValueFrom, toArray } from 'rxjs'
import { record } from '../../../../tests/support/observe'

let transport, api
const send = (request) => firstValueFrom(api.request(request))
const bodyOf = async (path, query?) => (await send({ path, query })).body

beforeEach(() => {
  transport = mockTransport()
  api = createClient({ baseUrl: '/api', headers: { 'X-Key': 'k' }, transport })
})
afterEach(() => jest.useRealTimers())

it('replies with status, headers and body', async () => {
  transport.handle('post', '/api/items', { status: 201, headers: { Location: '/1' }, body: { id: 1 } })
  expect(await send({ method: 'POST', path: '/items' })).toEqual({
    status: 201,
    headers: { location: '/1', 'content-type': 'application/json' },
    body: { id: 1 },
  })
})

it('records each call as a server would see it', async () => {
  transport.handle('PUT', '/api/items', {})
  await send({ method: 'PUT', path: '/items', query: { q: 'a b', tag: [1, 2] }, body: { at: new Date(0) } })
  expect(transport.calls).toEqual([
    {
      method: 'PUT',
      url: '/api/items?q=a+b&tag=1&tag=2',
      path: '/api/items',
      query: { q: 'a b', tag: ['1', '2'] },
      headers: { 'x-key': 'k', 'content-type': 'application/json' },
      body: { at: '1970-01-01T00:00:00.000Z' },
      aborted: false,
    },
  ])
})

it('fails an unhandled request, and names its method and URL', async () => {
  transport.handle('GET', '/api/items', {})
  const error = await send({ method: 'DELETE', path: '/items', query: { id: 1 } }).catch((error) => error)
  expect(error.message).toContain('no handler for DELETE /api/items?id=1')
  expect(error).not.toBeInstanceOf(HttpError)
  expect(transport.calls).toMatchObject([{ method: 'DELETE', aborted: false }])
})

it('matches by path, query, whole URL or RegExp, the last handler first', async () => {
  api = createClient({ baseUrl: 'https://shop.test', transport })
  transport.handle('GET', '/items', { body: 'any' })
  transport.handle('GET', '/items?b=2&a=x%20y', { body: 'query' })
  transport.handle('GET', 'https://shop.test/whole', { body: 'whole' })
  transport.handle('GET', 'https://other.test/items', { body: 'other' })
  transport.handle('GET', /\/items\/\d+$/g, ({ path }) => ({ body: path }))
  expect(await bodyOf('/items', { a: 1 })).toBe('any')
  expect(await bodyOf('/items', { a: 'x y', b: 2 })).toBe('query')
  expect(await bodyOf('/whole')).toBe('whole')
  expect([await bodyOf('/items/1'), await bodyOf('/items/2')]).toEqual(['/items/1', '/items/2'])
  await expect(bodyOf('/items/x')).rejects.toThrow('no handler')
})

it('never replies synchronously', async () => {
  transport.handle('GET', '/api/a', { body: 1 })
  const replies = record(api.request({ path: '/a' }))
  expect([transport.calls.length, replies.length]).toEqual([1, 0])
  await Promise.resolve()
  expect(replies).toMatchObject([{ body: 1 }])
})

it('replies after the delay', () => {
  jest.useFakeTimers()
  transport.handle('GET', '/api/a', { body: 1, delay: 50 })
  const replies = record(api.request({ path: '/a' }))
  jest.advanceTimersByTime(49)
  expect(replies).toEqual([])
  jest.advanceTimersByTime(1)
  expect(replies).toMatchObject([{ body: 1 }])
})

it.each([50, Infinity])('records an abort during a delay of %d, and leaves no timer', (delay) => {
  jest.useFakeTimers()
  transport.handle('GET', '/api/a', { delay })
  api.request({ path: '/a' }).subscribe().unsubscribe()
  expect([transport.calls[0].aborted, jest.getTimerCount()]).toEqual([true, 0])
})

it.each([
  ['status', { status: 404, body: { why: 'gone' } }, { status: 404, body: { why: 'gone' } }],
  ['network', { networkError: true }, {}],
  ['timeout', { delay: Infinity }, {}],
  ['parse', { headers: { 'Content-Type': 'application/json' }, body: '{' }, { body: '{' }],
])("gives the client's own %s error", async (kind, reply, fields) => {
  transport.handle('GET', '/api/a', async () => reply)
  const error = await send({ path: '/a', timeoutMs: 1 }).catch((error) => error)
  expect(error).toBeInstanceOf(HttpError)
  expect(error).toMatchObject({ kind, ...fields })
})

it('gives each reply its own copy of the body', async () => {
  transport.handle('GET', '/api/a', { body: [1] })
  ;(await bodyOf('/a')).push(2)
  expect(await bodyOf('/a')).toEqual([1])
})

it.each([
  new Blob(['bc']),
  new TextEncoder().encode('abcd').subarray(1, 3),
  new TextEncoder().encode('bc').buffer,
])('replies with bytes: %p', async (body) => {
  transport.handle('GET', '/api/a', { body })
  expect(await (await bodyOf('/a')).text()).toBe('bc')
})

it('plays progress to events', async () => {
  const progress = [{ type: 'upload', loaded: 1, total: 2 }]
  transport.handle('POST', '/api/a', { progress, status: 204 })
  expect(await lastValueFrom(api.events({ method: 'POST', path: '/a' }).pipe(toArray()))).toEqual([
    ...progress,
    { type: 'response', status: 204, headers: {} },
  ])
})

it.each([[{ items: [] }], [[]], ['text'], [undefined]])('refuses %p in place of a reply', async (reply) => {
  expect(() => transport.handle('GET', '/api/a', reply)).toThrow('Put data in body')
  transport.handle('GET', '/api/a', () => reply)
  await expect(bodyOf('/a')).rejects.toThrow('Put data in body')
})
