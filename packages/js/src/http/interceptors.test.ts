import { catchError, lastValueFrom, map, of, retry, tap, toArray } from 'rxjs'
import { failureOf, useServers } from '../../../../tests/support/http'

jest.setTimeout(60_000)
const http = useServers()
const { client, send, bodyOf } = http

it('passes the request through in order, and the response in reverse', async () => {
  const named = (name) => (request, next) =>
    next({ ...request, headers: { ...request.headers, 'X-Trail': request.headers['x-trail'] + name } }).pipe(
      map((response) => ({
        ...response,
        body: `${response.body.headers?.['x-trail'] ?? response.body} ${name}`,
      })),
    )
  const options = { headers: { 'X-Trail': '>' }, interceptors: [named('a'), named('b')] }
  expect(await bodyOf({ path: '/echo' }, options)).toBe('>ab b a')
})

it('shows the whole URL and the body before it is encoded', async () => {
  let seen
  const wrap = (request, next) => next({ ...(seen = request), method: 'patch', body: { data: request.body } })
  const echo = await bodyOf(
    { method: 'put', path: '/a', query: { q: 1 }, body: [1] },
    { interceptors: [wrap] },
  )
  expect(seen).toEqual({ method: 'PUT', url: `${http.server.url}/a?q=1`, headers: {}, body: [1] })
  expect([echo.method, echo.text]).toEqual(['PATCH', '{"data":[1]}'])
})

it('may answer by itself, or recover from an error', async () => {
  const answer = () => of({ status: 200, headers: {}, body: 'local' })
  expect(await bodyOf({ path: '/a' }, { interceptors: [answer] })).toBe('local')
  expect(http.server.seen).toEqual([])
  const recover = (request, next) => next(request).pipe(catchError(answer))
  expect(await bodyOf({ path: '/drop' }, { interceptors: [recover] })).toBe('local')
})

it('runs the later interceptors again for each retry', async () => {
  let count = 0
  const interceptors = [
    (request, next) => next(request).pipe(retry(2)),
    (request, next) => next({ ...request, headers: { 'x-try': String(++count) } }),
  ]
  expect((await failureOf(send({ path: '/reply?status=503' }, { interceptors }))).status).toBe(503)
  expect(http.server.seen.map(({ headers }) => headers['x-try'])).toEqual(['1', '2', '3'])
})

it('sees the response of events, while progress goes past it', async () => {
  const seen = []
  const spy = (request, next) => next(request).pipe(tap(({ status }) => seen.push(status)))
  const events$ = client({ interceptors: [spy] }).events({ path: '/reply?body=a' })
  const events = await lastValueFrom(events$.pipe(toArray()))
  expect([seen, events.map(({ type }) => type)]).toEqual([[200], ['download', 'response']])
})

it.each([
  [async (request, next) => next(request), 'index 0 must return an Observable'],
  [() => JSON.parse('{'), 'JSON'],
  [(request, next) => next({ ...request, headers: { a: '\nb: 1' } }), 'header "a"'],
])('fails the request for the faulty interceptor %s', async (interceptor, message) => {
  await expect(send({ path: '/a' }, { interceptors: [interceptor] })).rejects.toThrow(message)
  expect(http.server.seen).toEqual([])
})
