import { expect } from '@playwright/test'
import { AWKWARD_TEXT, FAILURES, REPLIES } from '../../support/http-replies'
import { test, WAYS } from './setup'

for (const [way, method, sent] of WAYS) {
  test.describe(way, () => {
    test('parses replies as Node does, and tells failures apart', async ({ send }) => {
      for (const [query, body] of REPLIES) {
        const response = await send({}, { ...sent, path: '/reply', query }, method)
        expect([response.headers['x-twice'], response.body], JSON.stringify(query)).toEqual(['a, b', body])
      }
      for (const [request, fields] of FAILURES) {
        const { error } = await send({}, { ...sent, ...request }, method)
        expect(error, JSON.stringify(request)).toMatchObject({ isHttpError: true, ...fields })
      }
    })

    test("sends each kind of body, and users' text as text", async ({ page, server: _ }) => {
      const [json, form, blob, view] = await page.evaluate(
        async ([method, text]) => {
          const form = new FormData()
          form.set('file', new File(['bytes'], 'a.txt'))
          const view = new TextEncoder().encode('abcd').subarray(1, 3)
          const post = (body) =>
            fixture.send({}, { method: 'POST', path: '/a', query: { text }, body }, method)
          const bodies = [{ text }, form, new Blob(['png'], { type: 'image/png' }), view]
          return (await Promise.all(bodies.map(post))).map(({ body }) => body)
        },
        [method, AWKWARD_TEXT],
      )
      expect([json.query, JSON.parse(json.text)]).toEqual([[['text', AWKWARD_TEXT]], { text: AWKWARD_TEXT }])
      expect(json.headers['content-type']).toBe('application/json')
      expect(
        await (await new Response(form.text, { headers: form.headers }).formData()).get('file').text(),
      ).toBe('bytes')
      expect([blob.headers['content-type'], blob.text, view.text]).toEqual(['image/png', 'png', 'bc'])
    })

    test('sends a body as its type says, or refuses it', async ({ page, server }) => {
      const FORM = 'application/x-www-form-urlencoded'
      const [form, params, plain, xml, latin] = await page.evaluate(
        ([method, FORM]) =>
          Promise.all(
            [
              [FORM, { a: 'é', b: [1, 2] }],
              ['application/json', new URLSearchParams('a=1')],
              ['text/plain', { a: 1 }],
              ['application/xml', { a: 1 }],
              ['text/plain; charset=latin1', 'é'],
            ].map(([type, body]) =>
              fixture.send(
                { headers: { 'content-type': type } },
                { method: 'POST', path: '/a', body },
                method,
              ),
            ),
          ),
        [method, FORM],
      )
      expect([form, params, plain].map(({ body }) => [body.headers['content-type'], body.text])).toEqual([
        [FORM, 'a=%C3%A9&b=1&b=2'],
        [`${FORM};charset=UTF-8`, 'a=1'],
        ['text/plain', '{"a":1}'],
      ])
      expect([xml.error.message, latin.error.message, server.seen.length]).toEqual([
        expect.stringContaining('cannot go as application/xml'),
        expect.stringContaining('Text is sent in UTF-8'),
        3,
      ])
    })

    test('closes the connection on unsubscription, before and during the reply', async ({ page, server }) => {
      for (const [index, path] of ['/hold', '/half'].entries()) {
        await page.evaluate((args) => fixture.start({}, ...args), [{ ...sent, path }, method])
        await expect.poll(() => server.seen[index]?.closedEarly).toBe(false)
        await page.evaluate(() => fixture.stop())
        await expect.poll(() => server.seen[index].closedEarly).toBe(true)
      }
    })

    test('tells of a download while it is under way', async ({ page, server }) => {
      const events = () => page.evaluate(() => fixture.events)
      await page.evaluate((request) => fixture.start({}, request), { ...sent, path: '/half' })
      await expect.poll(events).toContainEqual({ type: 'download', loaded: 5, total: 10 })
      server.seen[0].response.end('world')
      await expect
        .poll(async () => (await events()).slice(-2))
        .toMatchObject([
          { type: 'download', loaded: 10, total: 10 },
          { type: 'response', body: 'helloworld' },
        ])
    })

    test('sends cookies as credentials says', async ({ send, server, other }) => {
      // Cookies ignore the port, so this one is for both origins.
      await send({}, { path: '/login' })
      const cookies = []
      for (const { url } of [server, other]) {
        for (const credentials of ['omit', undefined, 'include']) {
          cookies.push(
            (await send({ baseUrl: url, credentials }, { ...sent, path: '/a' }, method)).body.headers.cookie,
          )
        }
      }
      expect(cookies).toEqual([undefined, 'session=1', 'session=1', undefined, undefined, 'session=1'])
      const { error } = await send({ baseUrl: other.url }, { ...sent, path: '/a?noCors' }, method)
      expect(error.kind).toBe('network')
    })
  })
}

test('tells of an upload while the server is not yet reading it', async ({ page, server }) => {
  const size = 32 * 2 ** 20
  const events = () => page.evaluate(() => fixture.events)
  await page.evaluate(
    (size) => fixture.start({}, { method: 'PUT', path: '/stall', body: new Blob([new Uint8Array(size)]) }),
    size,
  )
  await expect.poll(async () => server.seen.length && (await events()).length).toBeGreaterThan(0)
  const [first] = await events()
  expect([first.type, first.total, first.loaded < size]).toEqual(['upload', size, true])
  server.seen[0].read()
  await expect.poll(async () => (await events()).at(-1).body?.size).toBe(size)
  expect(await events()).toContainEqual({ type: 'upload', loaded: size, total: size })
})
