import { createClient } from '@rx-facade/js/http'
import { mockTransport } from '@rx-facade/js/testing'
import { Blob as NodeBlob } from 'node:buffer'
import { runInNewContext } from 'node:vm'
import { firstValueFrom } from 'rxjs'
import { BYTES, bytesOf, microtasks, TEXT } from './support'

afterEach(() => void jest.useRealTimers())

function exchange(reply, request = {}) {
  const transport = mockTransport()
  transport.handle(request.method ?? 'GET', '/api/a', reply)
  const response$ = createClient({ baseUrl: '/api', transport }).request({ path: '/a', ...request })
  return { response: firstValueFrom(response$), calls: transport.calls }
}
const bodyOf = async (reply, request?) => (await exchange(reply, request).response).body
async function callOf(request) {
  const { response, calls } = exchange({}, { method: 'POST', ...request })
  await response
  return calls[0]
}

it('replies with JSON and text, in each response type', async () => {
  expect(await bodyOf({ body: { text: TEXT } })).toStrictEqual({ text: TEXT })
  expect(await bodyOf({ body: TEXT })).toBe(TEXT)
  expect(await bodyOf({ body: [TEXT] }, { responseType: 'text' })).toBe(`["${TEXT}"]`)
  expect(await bodyOf({ body: `["${TEXT}"]` }, { responseType: 'json' })).toEqual([TEXT])
  expect(await bytesOf(await bodyOf({ body: TEXT }, { responseType: 'blob' }))).toEqual([
    ...Buffer.from(TEXT),
  ])
  expect(await bodyOf({ status: 204 })).toBe(undefined)
  await expect(bodyOf({ status: 422, body: { why: TEXT } })).rejects.toMatchObject({ body: { why: TEXT } })
})

it.each([
  ['windows-1252', [0x80, 0xe9], '€é'],
  ['shift_jis', [0x93, 0xfa], '日'],
  ['utf-8', [0xff, 0xfe, 0xe5, 0x65], '日'],
  ['utf-8', [0x61, 0xff], 'a\ufffd'],
  ['unknown', [0xc3, 0xa9], 'é'],
])('decodes %s: %j', async (charset, bytes, text) => {
  const headers = { 'content-type': `text/plain; charset=${charset}` }
  expect(await bodyOf({ headers, body: new Uint8Array(bytes) })).toBe(text)
})

const binaries = {
  'a Blob': () => new Blob([new Uint8Array(BYTES)]),
  'a File': () => new File([new Uint8Array(BYTES)], 'a.bin'),
  'a slice of a Blob': () => new Blob([new Uint8Array([1, ...BYTES, 1])]).slice(1, -1),
  "Node's Blob": () => new NodeBlob([Buffer.from(BYTES)]),
  'an ArrayBuffer': () => new Uint8Array(BYTES).buffer,
  'a part of a buffer': () => new Uint8Array([1, ...BYTES]).subarray(1),
  'a Buffer': () => Buffer.from(BYTES),
  "another realm's ArrayBuffer": () => runInNewContext(`new Uint8Array([${BYTES}]).buffer`),
}

it.each(Object.keys(binaries))('replies with %s, and sends one as it is', async (name) => {
  const body = binaries[name]()
  const blob = await bodyOf({ body })
  expect(blob).toBeInstanceOf(Blob)
  expect([blob.type, await bytesOf(blob)]).toEqual(['application/octet-stream', BYTES])
  const call = await callOf({ body })
  expect(call.body).toBe(body)
  expect(call.headers).toEqual({})
})

it("parses a Blob reply by the Blob's type, as soon as fake timers reach its delay", async () => {
  const body = new Blob([JSON.stringify([TEXT])], { type: 'application/json' })
  jest.useFakeTimers()
  let reply
  bodyOf({ body, delay: 50 }).then((value) => (reply = value))
  jest.advanceTimersByTime(50)
  await microtasks()
  expect(reply).toEqual([TEXT])
})

it('sends forms, queries and headers', async () => {
  const form = new FormData()
  form.append('file', new File(['a'], 'a.txt'))
  const multipart = await callOf({ body: form, headers: { 'content-type': 'application/json' } })
  expect(multipart.body).toBe(form)
  expect(multipart.headers).toEqual({})

  const fields = new URLSearchParams({ q: TEXT })
  const call = await callOf({ body: fields, query: fields, headers: new Headers({ 'X-Key': 'k' }) })
  expect(call.body).toBe(fields)
  expect([call.query, call.headers]).toEqual([{ q: TEXT }, { 'x-key': 'k' }])

  const foreign = runInNewContext(`({ q: '${TEXT}', at: new Date(0) })`)
  const sent = { q: TEXT, at: '1970-01-01T00:00:00.000Z' }
  expect(await callOf({ body: foreign, query: foreign })).toMatchObject({ body: sent, query: sent })
})

it('refuses what JSON or a query would lose', async () => {
  await expect(callOf({ body: { part: new Blob(['a']) } })).rejects.toThrow('The Blob at "part"')
  await expect(callOf({ body: [new File(['a'], 'a')] })).rejects.toThrow('The File at "0"')
  await expect(callOf({ body: { part: new FormData() } })).rejects.toThrow('The FormData at "part"')
  await expect(callOf({ body: { part: new Headers({ a: 'b' }) } })).rejects.toThrow('Headers at "part"')
  await expect(callOf({ query: new FormData() })).rejects.toThrow('A query is a plain object')
})
