import { Readable } from 'node:stream'
import { of } from 'rxjs'
import { failureOf, useServers } from '../../../../tests/support/http'

jest.setTimeout(60_000)
const http = useServers()
const FORM = 'application/x-www-form-urlencoded'
const post = (type, body, options?) =>
  http.bodyOf({ method: 'POST', path: '/echo', body, headers: type && { 'Content-Type': type } }, options)
const wireOf = ({ headers, text }) => [headers['content-type'], text]

async function expectRefusal(type, body, message) {
  const error = await failureOf(post(type, body))
  expect([error.name, error.message, http.server.seen]).toEqual([
    'TypeError',
    expect.stringContaining(message),
    [],
  ])
}

describe('a form', () => {
  it.each([FORM, `${FORM}; charset=UTF-8`, 'Application/X-WWW-Form-UrlEncoded ;charset="utf-8"'])(
    'is made of an object under %s, as a query is',
    async (type) => {
      const body = { q: 'é &=+', tag: [1, 2], at: new Date(0), no: false, gone: undefined }
      expect(wireOf(await post(type, body))).toEqual([
        type,
        'q=%C3%A9+%26%3D%2B&tag=1&tag=2&at=1970-01-01T00%3A00%3A00.000Z&no=false',
      ])
    },
  )

  it.each([
    { headers: { 'content-type': FORM } },
    { interceptors: [(request, next) => next({ ...request, headers: { 'Content-Type': FORM } })] },
  ])('takes its type from %j', async (options) => {
    expect(wireOf(await post(undefined, { a: 1 }, options))).toEqual([FORM, 'a=1'])
  })

  it.each([
    [{ user: { id: 1 } }, 'form value "user" is of type Object'],
    [{ rows: [[1]] }, 'form value "rows" is of type Array'],
    [{ photo: new Blob([]) }, 'form value "photo" is of type Blob'],
    [[1], 'A form is a plain object'],
    [new Map([['a', 1]]), 'A form is a plain object'],
    [1, 'A form is a plain object'],
  ])('cannot hold %p', (body, message) => expectRefusal(FORM, body, message))

  it.each([
    ['application/json', `${FORM};charset=UTF-8`],
    ['multipart/form-data', `${FORM};charset=UTF-8`],
    ['text/xml', `${FORM};charset=UTF-8`],
    ['text/plain', 'text/plain'],
    [FORM, FORM],
  ])('given as URLSearchParams under %s goes as %s', async (type, sent) => {
    expect(wireOf(await post(type, new URLSearchParams('a=1')))).toEqual([sent, 'a=1'])
  })
})

it('sends a number as its digits under any type of text', async () => {
  expect(wireOf(await post('text/csv', 5))).toEqual(['text/csv', '5'])
})

describe('an object', () => {
  it.each([
    'APPLICATION/JSON; charset=utf-8',
    'application/vnd.api+json',
    'application/x-amz-json-1.1',
    'application/x-ndjson',
    'application/apply-patch+yaml',
    'application/csp-report',
    'application/vnd.acme.v2',
    '*/*',
    'text/plain;charset=UTF-8',
  ])('goes as JSON under %s', async (type) => {
    expect(wireOf(await post(type, { a: 'é' }))).toEqual([type, '{"a":"é"}'])
  })

  it.each([
    'multipart/form-data',
    'application/xml',
    'application/vnd.acme+xml',
    'application/vnd.msgpack',
    'application/vnd.google.protobuf',
    'application/vnd.ms-excel',
    'text/csv',
    'text/html',
    'application/octet-stream',
    'application/x-protobuf',
    'image/png',
  ])('is refused under %s', (type) => expectRefusal(type, { a: 1 }, `cannot go as ${type}.`))

  it('is refused as a list where JSON goes line by line', () =>
    expectRefusal('application/x-ndjson', [{ a: 1 }], 'cannot go as application/x-ndjson.'))
})

describe('JSON', () => {
  class ApiError extends Error {
    code = 7
  }
  class Point {
    x = 1
    get double() {
      return this.x * 2
    }
  }
  class Filter {
    declare q?: string
    get isEmpty() {
      return !this.q
    }
  }

  it.each([
    ['BigInt', 1n],
    ['Blob', Object.assign(new Blob(['a']), { path: 'a.txt' })],
    ['DataView', new DataView(new ArrayBuffer(1))],
    ['Set', new Set([1])],
    ['WeakMap', new WeakMap()],
    ['RegExp', /a/],
    ['Error', new Error('down')],
    ['Headers', new Headers({ a: '1' })],
    ['Readable', Readable.from(['a'])],
    ['Observable', of(1)],
    ['Function', () => 1],
    ['Symbol', Symbol()],
  ])('refuses the %s that it would change', (name, value) =>
    expectRefusal(undefined, { list: [value] }, `The ${name} at "0" in the body cannot go as JSON`),
  )

  it.each([Readable.from(['a']), new Error('down')])('refuses such a value as the whole body (%#)', (body) =>
    expectRefusal('text/plain', body, 'given as the body'),
  )

  it.each([
    ['an instance with a getter and no field set', new Filter(), '{}'],
    ['the fields of an Error', new ApiError('down'), '{"code":7}'],
    ['a typed array', new Float32Array([1, 2]), '{"0":1,"1":2}'],
    ['an empty typed array', new Uint8Array(), '{}'],
  ])('sends %s', async (_, value, text) => {
    expect((await post(undefined, { value })).text).toBe(`{"value":${text}}`)
  })

  it('takes an instance with no field set as an empty form or query', async () => {
    expect(wireOf(await post(FORM, new Filter()))).toEqual([FORM, ''])
    expect((await http.bodyOf({ path: '/echo', query: new Filter() })).url).toBe('/echo')
  })

  it('sends null for a number that JSON lacks', async () => {
    expect((await post(undefined, [NaN, Infinity, new Date(NaN)])).text).toBe('[null,null,null]')
  })

  it('takes the fields of an instance and what toJSON gives, and leaves out methods', async () => {
    const body = { p: new Point(), f: new Filter(), u: new URL('http://a.invalid'), gone: undefined, m() {} }
    expect((await post(undefined, body)).text).toBe('{"p":{"x":1},"f":{},"u":"http://a.invalid/"}')
  })
})

describe('a charset', () => {
  it.each([
    ['text/plain; charset=ISO-8859-1', 'é'],
    ['text/plain; charset="UTF-16"', 'a'],
    ['application/json; charset=shift_jis', { a: '日' }],
    [`${FORM}; charset=windows-1252`, { a: 'é' }],
    [`${FORM}; charset=windows-1252`, new URLSearchParams({ a: 'é' })],
  ])('%s is refused for %p', (type, body) => expectRefusal(type, body, 'Text is sent in UTF-8'))

  it.each([
    ['text/plain; charset=ISO-8859-1', 'plain', 5],
    ['text/plain; charset=utf8', 'é', 2],
    ['text/plain; charset=ISO-8859-1', new Uint8Array([0xe9]), 1],
  ])('%s is true of %p', async (type, body, size) => {
    expect(await post(type, body)).toMatchObject({ headers: { 'content-type': type }, size })
  })
})
