import { createClient, HttpError } from '@rx-facade/js/http'
import { firstValueFrom } from 'rxjs'
import { failureOf, until, useServers } from '../../../../tests/support/http'
import { AWKWARD_TEXT } from '../../../../tests/support/http-replies'

jest.setTimeout(60_000)
const http = useServers()
const { client, send, bodyOf } = http
const post = (body, headers?) => bodyOf({ method: 'post', path: '/echo', body, headers })

describe('lifetime', () => {
  it('sends nothing until subscribed, and once for each subscription', async () => {
    const { request } = client()
    request({ path: '/never' })
    const response$ = request({ path: '/echo' })
    await firstValueFrom(response$)
    await firstValueFrom(response$)
    expect(http.server.seen.map(({ url }) => url)).toEqual(['/echo', '/echo'])
  })

  it.each([
    ['request', '/hold'],
    ['request', '/half'],
    ['events', '/hold'],
    ['events', '/half'],
    ['request', '/redirect?to=/hold'],
  ])('closes the connection when %s(%s) is unsubscribed', async (method, path) => {
    const api = client({ headers: { 'x-key': 'k' } })
    const subscription = api[method]({ path }).subscribe()
    const call = await until(() => http.server.seen.find(({ url }) => /^\/h/.test(url)))
    expect(call.closedEarly).toBe(false)
    subscription.unsubscribe()
    await until(() => call.closedEarly)
  })

  it.each(['/hold', '/half'])('times out on %s, and closes the connection', async (path) => {
    const timers = jest.spyOn(globalThis, 'setInterval')
    const failure = failureOf(send({ path }, { timeoutMs: 1_000_000 }))
    const [expire] = timers.mock.calls.find(([, delay]) => delay === 1_000_000)
    timers.mockRestore()
    const call = await until(() => http.server.seen[0])
    expire()
    expect(await failure).toMatchObject({ kind: 'timeout' })
    await until(() => call.closedEarly)
  })

  it.each([Infinity, 2 ** 31])("lifts the client's timeout with %d", async (timeoutMs) => {
    expect((await send({ path: '/echo', timeoutMs }, { timeoutMs: 1 })).status).toBe(200)
  })
})

describe('URLs', () => {
  it.each([
    ['', 'items', '/items'],
    ['/v1', '/items', '/v1/items'],
    ['/v1/', '/items/', '/v1/items/'],
    ['/v1/', './items', '/v1/items'],
    ['/v1', '', '/v1'],
    ['/v1', '?a=1', '/v1?a=1'],
    ['/v1', 'items:batch', '/v1/items:batch'],
    ['/v1', '/.well-known/a..b?up=/../', '/v1/.well-known/a..b?up=/../'],
    ['/v1?key=k', '/items?a=1#top', '/v1/items?key=k&a=1'],
  ])('joins "%s" and "%s"', async (base, path, url) => {
    expect((await bodyOf({ path }, { baseUrl: http.server.url + base })).url).toBe(url)
  })

  it("takes a whole URL on the client's origin, and any URL on a client that is bound to none", async () => {
    const path = `${http.server.url}/next?page=2`
    expect((await bodyOf({ path }, { baseUrl: `${http.server.url}/v1` })).url).toBe('/next?page=2')
    expect((await firstValueFrom(createClient().request({ path }))).body.url).toBe('/next?page=2')
  })

  it('writes each kind of query value', async () => {
    const query = {
      n: 0,
      no: false,
      e: '',
      big: 1n,
      at: new Date(0),
      tag: [1, null, 2],
      x: null,
      y: undefined,
    }
    expect((await bodyOf({ path: '/a?first=1', query })).url).toBe(
      '/a?first=1&n=0&no=false&e=&big=1&at=1970-01-01T00%3A00%3A00.000Z&tag=1&tag=2',
    )
    expect((await bodyOf({ path: '/a', query: new URLSearchParams('a=1&a=2') })).url).toBe('/a?a=1&a=2')
  })

  it("keeps users' text as text, in the query and in an encoded segment", async () => {
    const path = `/items/${encodeURIComponent(AWKWARD_TEXT)}`
    const { url, query } = await bodyOf({ path, query: { [AWKWARD_TEXT]: AWKWARD_TEXT } })
    expect([url.split('?')[0], query]).toEqual([path, [[AWKWARD_TEXT, AWKWARD_TEXT]]])
  })
})

it("lays a request's headers over the client's, whatever their case", async () => {
  const { headers } = await bodyOf(
    { path: '/echo', headers: { 'x-B': 'request', 'X-c': undefined } },
    { headers: new Headers({ 'X-A': 'client', 'X-B': 'client', 'X-C': 'client' }) },
  )
  expect([headers['x-a'], headers['x-b'], headers['x-c']]).toEqual(['client', 'request', undefined])
})

describe('bodies', () => {
  it.each([
    [{ a: 'é', at: new Date(0) }, 'application/json', '{"a":"é","at":"1970-01-01T00:00:00.000Z"}'],
    [[1], 'application/json', '[1]'],
    [0, 'application/json', '0'],
    [false, 'application/json', 'false'],
    ['{"raw"', 'text/plain;charset=UTF-8', '{"raw"'],
    [new URLSearchParams({ a: 'b c' }), 'application/x-www-form-urlencoded;charset=UTF-8', 'a=b+c'],
    [new Blob(['bytes'], { type: 'image/png' }), 'image/png', 'bytes'],
    [new TextEncoder().encode('abcd').subarray(1, 3), undefined, 'bc'],
    [new TextEncoder().encode('ab').buffer, undefined, 'ab'],
    [null, undefined, ''],
  ])('sends %p as %s', async (body, type, text) => {
    const echo = await post(body)
    expect([echo.method, echo.headers['content-type'], echo.text]).toEqual(['POST', type, text])
  })

  it("keeps the caller's content type", async () => {
    const { headers, text } = await post({ a: 1 }, { 'Content-Type': 'application/merge-patch+json' })
    expect([headers['content-type'], text]).toEqual(['application/merge-patch+json', '{"a":1}'])
  })

  it('sends FormData with its boundary, whatever content type was set', async () => {
    const form = new FormData()
    form.set('file', new Blob(['bytes']), 'a.txt')
    const { headers, text } = await post(form, { 'content-type': 'application/json' })
    const received = await new Response(text, { headers }).formData()
    expect(await received.get('file').text()).toBe('bytes')
  })
})

describe('bad input', () => {
  it.each([
    [{ path: undefined }, 'needs a path'],
    [{ path: 'http://' }, 'not a valid URL'],
    [{ path: `/items/${encodeURIComponent('..')}` }, '".." segment'],
    [{ path: '/items/./x' }, '".." segment'],
    [{ path: '/items/%2E%2e?a' }, '".." segment'],
    [{ path: '/items\\.\t.\\x' }, '".." segment'],
    [{ path: '../x' }, '".." segment'],
    [{ query: { filter: { a: 1 } } }, '"filter" is of type Object'],
    [{ query: { pick: () => 1 } }, '"pick" is of type Function'],
    [{ query: { at: new Date(NaN) } }, '"at" is an invalid Date'],
    [{ query: 'a=1' }, 'plain object'],
    [{ query: new Map([['a', 1]]) }, 'plain object'],
    [{ headers: { 'x-name': 'a\r\nx-admin: 1' } }, 'header "x-name"'],
    [{ headers: { 'x-name': 'a\u0001' } }, 'header "x-name"'],
    [{ headers: { 'x-name': '😀' } }, 'header "x-name"'],
    [{ headers: { 'x name': 'a' } }, 'header "x name"'],
    [{ method: 'GET /x' }, 'not a method'],
    [{ method: 'trace' }, 'not a method'],
    [{ body: { a: 1 } }, 'GET request cannot have a body'],
    [{ method: 'PUT', body: new Map() }, 'The Map given as the body'],
    [{ method: 'PUT', body: () => 1 }, 'The Function given as the body'],
    [{ method: 'PUT', body: { photo: new Blob([]) } }, 'The Blob at "photo"'],
    [{ responseType: 'arraybuffer' }, 'no responseType "arraybuffer"'],
    [{ timeoutMs: 0 }, 'more than 0'],
    [{ timeoutMs: NaN }, 'more than 0'],
  ])('refuses %j, and sends nothing', async (request, message) => {
    const error = await failureOf(send({ path: '/echo', ...request }))
    expect(error.message).toContain(message)
    expect(error).not.toBeInstanceOf(HttpError)
    expect(http.server.seen).toEqual([])
  })

  it.each([
    [() => '/api', 'absolute baseUrl'],
    [(url) => url.replace('http://127.0.0.1', 'localhost'), 'needs a scheme'],
    [(url) => url.replace('//', '//ann:secret@'), 'user name or password'],
  ])('refuses a baseUrl that cannot work: %s', async (toBaseUrl, message) => {
    await expect(send({ path: '/a' }, { baseUrl: toBaseUrl(http.server.url) })).rejects.toThrow(message)
  })
})
