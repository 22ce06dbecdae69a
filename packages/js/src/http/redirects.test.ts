import { createClient } from '@rx-facade/js/http'
import { createServer } from 'node:net'
import { firstValueFrom } from 'rxjs'

jest.setTimeout(60_000)
let servers, origins, seen, plan

/** Not node:http, which checks and recodes a header. Request n gets redirect n of `plan`, or else a 200. */
function answer(socket) {
  let received = ''
  socket.on('error', () => {})
  socket.on('data', (chunk) => {
    received += chunk.toString('latin1')
    const [head, body] = received.split('\r\n\r\n')
    const header = (name) => new RegExp(`^${name}: (.*)`, 'im').exec(head)?.[1]
    if (body === undefined || body.length < Number(header('content-length') ?? 0)) return
    const [status, location] = plan[seen.length] ?? [200]
    seen.push([head.split('\r\n')[0], header('host'), header('content-type'), body])
    const line = location === undefined ? '' : `location: ${location}\r\n`
    socket.end(`HTTP/1.1 ${status} X\r\n${line}content-length: 0\r\nconnection: close\r\n\r\n`, 'latin1')
  })
}

beforeAll(async () => {
  servers = [createServer(answer), createServer(answer)]
  await Promise.all(servers.map((server) => new Promise((done) => server.listen(0, '127.0.0.1', done))))
  origins = servers.map((server) => `http://127.0.0.1:${server.address().port}`)
})
afterAll(() => servers.forEach((server) => server.close()))

/** The custom header makes the client follow redirects itself. */
async function expectSameAsFetch(redirects, { method, body } = { method: 'GET' }) {
  const path = `${origins[0]}/dir/page?first=1`
  const headers = { 'x-key': 'k', 'content-type': 'text/plain' }
  async function trip(send) {
    ;[plan, seen] = [redirects, []]
    const { status } = await send().catch((error) => error)
    return { status, seen }
  }
  const native = await trip(() => fetch(path, { method, headers, body }))
  const ours = await trip(() => firstValueFrom(createClient().request({ path, method, headers, body })))
  expect(ours).toEqual(native)
  return ours
}

const rawUtf8 = (text) => Buffer.from(text).toString('latin1')

it.each([
  rawUtf8('/café/日本?q=ü😀#é'),
  rawUtf8('\ufeff/a'),
  rawUtf8('/à'),
  '/caf\xe9?q=\xfc',
  '/caf%C3%A9%2F%zz',
  'next',
  '../up/./x',
  '?second=2',
  '?',
  '#part',
  '/a b?c d#e f',
  '  /pad\tded',
  '\\back\\slash',
  'http:relative',
  '',
  undefined,
  'http://[',
  '/one\r\nlocation: /two',
])('reaches what fetch reaches for the Location %j', (location) => expectSameAsFetch([[302, location]]))

it.each(['//HOST/x', '\\\\HOST\\x', 'HTTP://HOST', 'http://ann:secret@HOST/x'])(
  'reaches what fetch reaches on another origin, from %s',
  (location) =>
    expectSameAsFetch([
      [302, location.replace('HOST', new URL(origins[1]).host)],
      [302, rawUtf8('né')],
    ]),
)

it.each([300, 301, 302, 303, 307, 308])('sends after a %d what fetch sends', async (status) => {
  for (const method of ['GET', 'HEAD', 'POST', 'PUT', 'DELETE']) {
    await expectSameAsFetch([[status, '/next']], { method, body: method[0] === 'P' ? 'text' : undefined })
  }
})

it.each([
  [20, 200],
  [21, undefined],
])('ends %d redirects with the status %s, also across origins', async (length, status) => {
  for (const origin of origins) {
    expect((await expectSameAsFetch(Array(length).fill([302, `${origin}/again`]))).status).toBe(status)
  }
})
