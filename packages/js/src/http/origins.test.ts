import { createClient } from '@rx-facade/js/http'
import { firstValueFrom } from 'rxjs'
import { failureOf, useServers } from '../../../../tests/support/http'
import { spellingsOf } from '../../../../tests/support/http-replies'

jest.setTimeout(60_000)
const http = useServers()
const { send, bodyOf } = http
const headers = { authorization: 'Bearer t', 'x-key': 'k', accept: 'application/json' }

describe('a path', () => {
  it('is refused when it names another origin', async () => {
    const { message } = await failureOf(send({ path: `${http.other.url}/x` }, { headers }))
    expect(message).toContain('leads to another origin')
    expect(http.other.seen).toEqual([])
  })

  it.each(['', '/', '/v1'])('reaches no other origin in any spelling, from the base "%s"', async (base) => {
    for (const path of spellingsOf(http.other.url)) {
      const outcome = await send({ path }, { baseUrl: http.server.url + base, headers }).catch(
        (error) => error,
      )
      expect(outcome.message ?? outcome.body.headers.host).toMatch(
        new RegExp(`nothing was sent|^${new URL(http.server.url).host}$`),
      )
    }
    expect(http.other.seen).toEqual([])
  })

  it.each([[headers], [new Headers(headers)]])('cannot pick the origin of %p', async (headers) => {
    const response$ = createClient({ headers }).request({ path: http.other.url })
    await expect(firstValueFrom(response$)).rejects.toThrow('Make a client with the baseUrl')
    expect(http.other.seen).toEqual([])
  })
})

describe('a redirect', () => {
  const redirect = (to, status, request?, options?) =>
    bodyOf({ path: '/redirect', query: { to, status }, ...request }, { headers, ...options })

  it('keeps the headers on the same origin', async () => {
    expect((await redirect('/echo', 302)).headers).toMatchObject(headers)
  })

  it("leaves the caller's headers behind for another origin", async () => {
    const { authorization, accept, 'x-key': key } = (await redirect(`${http.other.url}/echo`, 302)).headers
    expect([authorization, key, accept]).toEqual([undefined, undefined, 'application/json'])
  })

  it('leaves authorization behind when that is the only header', async () => {
    const echo = await redirect(`${http.other.url}/echo`, 302, {}, { headers: { authorization: 'Bearer t' } })
    expect([http.other.seen.length, echo.headers.authorization]).toEqual([1, undefined])
  })

  it('takes custom headers along with redirect: "follow"', async () => {
    const echo = await redirect(`${http.other.url}/echo`, 302, {}, { redirect: 'follow' })
    expect(echo.headers['x-key']).toBe('k')
  })

  it.each([301, 302, 303, 307, 308])('%d treats the method and the body as fetch does', async (status) => {
    for (const method of ['POST', 'PUT']) {
      const request = { method, body: { a: 1 } }
      const native = await redirect('/echo', status, request, { redirect: 'follow' })
      const guarded = await redirect('/echo', status, request)
      const summary = (echo) => [echo.method, echo.text, echo.headers['content-type']]
      expect(summary(guarded)).toEqual(summary(native))
    }
  })

  it('ends a loop, and follows no other scheme', async () => {
    const loop = await failureOf(send({ path: '/loop' }, { headers }))
    expect([loop.kind, loop.cause.message]).toEqual(['network', 'More than 20 redirects.'])
    expect((await failureOf(redirect('data:,text', 302))).cause.message).toContain('data: is not followed')
  })
})
