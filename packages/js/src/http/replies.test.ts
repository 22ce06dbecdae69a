import { HttpError } from '@rx-facade/js/http'
import { lastValueFrom, toArray } from 'rxjs'
import { failureOf, until, useServers } from '../../../../tests/support/http'
import { FAILURES, REPLIES } from '../../../../tests/support/http-replies'
import { record } from '../../../../tests/support/observe'

jest.setTimeout(60_000)
const http = useServers()
const { client, send, bodyOf } = http
const allEvents = (request) => lastValueFrom(client().events(request).pipe(toArray()))

describe('parsing', () => {
  it.each(REPLIES)('reads %j as %p', async (query, body) => {
    expect(await bodyOf({ path: '/reply', query })).toEqual(body)
  })

  it('gives the status, and the headers in lower case', async () => {
    expect(await send({ path: '/reply', query: { status: 201 } })).toMatchObject({
      status: 201,
      headers: { 'x-twice': 'a, b' },
    })
  })

  it('gives other types as a Blob, byte for byte', async () => {
    const blob = await bodyOf({
      path: '/reply',
      query: { type: 'image/png', body: 'ff00fe', encoding: 'hex' },
    })
    expect([blob.type, Buffer.from(await blob.arrayBuffer()).toString('hex')]).toEqual([
      'image/png',
      'ff00fe',
    ])
  })

  it('gives no body for HEAD', async () => {
    expect(await bodyOf({ method: 'HEAD', path: '/gzip' })).toBeUndefined()
  })

  it('lets responseType overrule the content type', async () => {
    const read = (type, responseType) =>
      bodyOf({ path: '/reply', query: { type, body: '[1]' }, responseType })
    expect(await read('text/html', 'json')).toEqual([1])
    expect(await read('application/json', 'text')).toBe('[1]')
    expect(await (await read('text/csv', 'blob')).text()).toBe('[1]')
  })
})

describe('errors', () => {
  it.each(FAILURES)('%j fails with %j', async (request, fields) => {
    const error = await failureOf(send(request))
    expect(error).toBeInstanceOf(HttpError)
    expect(error).toMatchObject(fields)
    expect(await failureOf(allEvents(request))).toMatchObject(fields)
  })

  it('names the request, and keeps its query out of the message', async () => {
    expect(await failureOf(send({ method: 'DELETE', path: '/reply?status=403' }))).toMatchObject({
      name: 'HttpError',
      message: `DELETE ${http.server.url}/reply failed with status 403.`,
      method: 'DELETE',
      url: `${http.server.url}/reply?status=403`,
    })
  })

  it("keeps the platform's error as the cause, and does not send again", async () => {
    const { cause } = await failureOf(send({ method: 'POST', path: '/drop' }))
    expect([cause.message, http.server.seen.length]).toEqual(['fetch failed', 1])
  })
})

describe('progress', () => {
  it.each([
    ['/half', 10],
    ['/half?chunked', undefined],
  ])('tells of %s while it is under way', async (path, total) => {
    const events = record(client().events({ path }))
    await until(() => events.length)
    expect(events).toEqual([{ type: 'download', loaded: 5, total }])
    http.server.seen[0].response.end('world')
    await until(() => events.at(-1).type === 'response')
    expect(events.slice(1)).toMatchObject([
      { type: 'download', loaded: 10, total },
      { type: 'response', status: 200, body: 'helloworld' },
    ])
  })

  it('gives no total for a compressed reply', async () => {
    const events = await allEvents({ path: '/gzip' })
    expect(events.at(-2)).toEqual({ type: 'download', loaded: 100_000, total: undefined })
    expect(events.filter(({ total }) => total)).toEqual([])
  })

  it('tells of an upload once, as done', async () => {
    const events = await allEvents({ method: 'PUT', path: '/reply?status=204', body: 'é' })
    expect(events).toMatchObject([
      { type: 'upload', loaded: 2, total: 2 },
      { type: 'response', status: 204 },
    ])
  })
})
