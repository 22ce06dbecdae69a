import { parse, stringify } from 'devalue'
import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { captureErrors } from '../../../../tests/support/observe'
import {
  memoryStorage,
  openApp,
  reopen,
  settle,
  slowStorage,
  storageWith,
} from '../../../../tests/support/storage'

jest.setTimeout(120_000)
const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

// Users have text like this in their browsers. Never edit it: a new format gets a new fixture beside it.
const fixture = readFileSync(join(__dirname, 'fixtures/format-1.json'), 'utf8')
const defaults = { tags: { work: 'blue', home: 'green' } }
const content = {
  todos: [{ id: 'a1', title: 'Café "☕" </script>', done: false, due: new Date('2030-01-02T03:04:05.006Z') }],
  tags: { work: 'red' },
  selected: new Set(['a1']),
  counts: new Map([['a1', 2]]),
  draft: undefined,
  words: { ['__proto__']: null },
  numbers: [NaN, Infinity, -Infinity, -0, 9007199254740993n],
}

describe('format 1', () => {
  it.each([
    ['as written', fixture],
    ['as an editor saves it', `\uFEFF${JSON.stringify(JSON.parse(fixture), null, 2).replace(/\n/g, '\r\n')}`],
    ['with space around it', `\n\t ${fixture} \r\n`],
    [
      'without its optional fields',
      JSON.stringify({ ...JSON.parse(fixture), started: undefined, writers: undefined }),
    ],
    ['with a field that it does not know', fixture.replace('{', '{"later":true,')],
  ])('opens %s', (_, text) => {
    const value = reopen(memoryStorage({ app: text }), defaults, { version: 2 })
    expect(value).toStrictEqual(content)
    expect(Object.entries(value.words)).toEqual([['__proto__', null]])
  })

  it('is what is written', () => {
    const written = JSON.parse(storageWith(content, defaults, { version: 2 }).texts.app)
    expect(written).toEqual({
      ...JSON.parse(fixture),
      started: expect.any(Number),
      writers: [[expect.any(String), 1]],
    })
  })
})

it('keeps any text as a key, and lets none reach a prototype', () => {
  const words = JSON.parse(
    '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}},"then":1,"":2}',
  )
  const restored = reopen(storageWith({ words }), { words: { valueOf: 3 } })
  expect(Object.entries(restored.words)).toEqual([...Object.entries(words), ['valueOf', 3]])
  expect([restored.words.polluted, {}.polluted]).toEqual([undefined, undefined])
})

it('restores and saves a cycle', async () => {
  const tree = { name: 'root', children: [] }
  tree.children.push({ parent: tree })
  const storage = storageWith({ tree })
  const [first, second] = [openApp(storage, { tree: null }), openApp(storage, { tree: null })]
  first.state.update({ a: 1 })
  second.state.update({ b: 1 })
  await settle()
  const restored = reopen(storage, { tree: null })
  expect([restored.a, restored.b, restored.tree.children[0].parent.children[0].parent.name]).toEqual([
    1,
    1,
    'root',
  ])
})

const key = fc.constantFrom('a', 'b', 'id', '0', '__proto__', 'constructor', 'then')
const leaf = fc.oneof(
  fc.nat(2),
  fc.double(),
  fc.bigInt(),
  fc.date(),
  fc.string({ unit: 'binary' }),
  fc.constantFrom(undefined, null, true, '\ud800'),
)
const { value: anyValue } = fc.letrec((tie) => {
  const items = (item) => fc.array(item, { maxLength: 4 })
  return {
    value: fc.oneof(
      { maxDepth: 4 },
      leaf,
      items(tie('value')),
      items(fc.tuple(key, tie('value'))).map(Object.fromEntries),
      items(fc.tuple(key, tie('value'))).map(Object.fromEntries),
      items(fc.tuple(fc.oneof(key, tie('value')), tie('value'))).map((entries) => new Map(entries)),
      items(tie('value')).map((values) => new Set(values)),
    ),
  }
})

/** Spells out kinds and order, which Jest's equality overlooks. */
function spell(value) {
  if (value instanceof Date) return ['Date', value.getTime()]
  if (typeof value !== 'object' || !value) return typeof value === 'bigint' ? ['BigInt', `${value}`] : value
  const parts = Symbol.iterator in value ? [...value] : Object.entries(value)
  return [Object.prototype.toString.call(value), ...parts.map(spell)]
}

it('gives back exactly what was saved, whatever the defaults and the save before', () => {
  fc.assert(
    fc.property(anyValue, fc.array(anyValue, { minLength: 1, maxLength: 3 }), (initial, values) => {
      const storage = memoryStorage()
      for (const value of values) {
        const app = openApp(storage, { value: initial })
        app.state.set({ value })
        app.stop()
        expect(spell(reopen(storage, { value: initial }))).toEqual(spell({ value }))
      }
    }),
    { seed: 4, numRuns: 300 },
  )
})

it('reads what devalue writes, as the first releases did, and writes what devalue reads', () => {
  const { buffer } = Uint8Array.from([1, 2, 3, 250, 0, 0, 0, 0])
  const builtIn = fc.constantFrom(
    /a</gi,
    /b/,
    new URL('https://example.com/?a=1'),
    new URLSearchParams('a=1&a=2'),
    new Float64Array([1.5]),
    new Uint16Array(buffer, 2, 2),
    new DataView(buffer, 1, 2),
    buffer,
    Object('a'),
    Object(1n),
    Object.assign([1], { 2: 3 }),
    Object.assign([], { 500: 1 }),
    Object.assign(Object.create(null), { a: 1 }),
  )
  const values = fc.array(fc.oneof(builtIn, leaf), { minLength: 1, maxLength: 6 })
  fc.assert(
    fc.property(values, values, (keys, items) => {
      const value = { items, set: new Set(items), map: new Map(keys.map((key, at) => [key, items[at]])) }
      const text = `{"rx-facade":1,"version":1,"data":${stringify(value)}}`
      const written = JSON.stringify(JSON.parse(storageWith(value).texts.app).data)
      for (const read of [reopen(memoryStorage({ app: text }), {}), parse(written)]) {
        expect(stringify(read)).toBe(stringify(value))
      }
    }),
    { seed: 4, numRuns: 300 },
  )
})

it.each([
  ['arrays', (inner) => [inner], (outer) => outer[0]],
  ['Maps', (inner) => new Map([[1, inner]]), (outer) => outer.get(1)],
])('saves a change in place at the bottom of 1,500 nested %s', async (_, wrap, unwrap) => {
  const bottom = { count: 0 }
  const storage = memoryStorage()
  const { state } = openApp(storage, {})
  for (const count of [1, 2]) {
    bottom.count = count
    state.update({ count, chain: state.get().chain ?? Array.from({ length: 1500 }).reduce(wrap, bottom) })
    await settle()
    expect(Array.from({ length: 1500 }).reduce(unwrap, reopen(storage, {}).chain)).toEqual({ count })
  }
})

it('ends with every edit stored, through restarts and a slow store that answers in any order or fails', async () => {
  const move = fc.constantFrom(
    'add',
    'add',
    'remove',
    'restart',
    'stop',
    'oldest',
    'newest',
    'newest',
    'fail',
  )
  await fc.assert(
    fc.asyncProperty(fc.array(move, { maxLength: 40, size: 'max' }), async (moves) => {
      const disk = storageWith({ list: ['stored'] })
      let isFailing = false
      const unreliable =
        (method) =>
        (...args) =>
          isFailing ? Promise.reject('busy') : disk[method](...args)
      const storage = slowStorage({ getItem: unreliable('getItem'), setItem: unreliable('setItem') })
      const { state, feature$, stop } = openApp(storage, { list: [] }, { onError() {} })
      let subscription = { unsubscribe: stop }
      const added = []
      for (const [index, action] of moves.entries()) {
        if (action === 'add') state.update({ list: [...state.get().list, (added[added.length] = index)] })
        if (action === 'remove' && added.length) {
          const gone = added.shift()
          state.update({ list: state.get().list.filter((item) => item !== gone) })
        }
        if (action === 'stop' || action === 'restart') subscription.unsubscribe()
        if (action === 'restart') subscription = feature$.subscribe()
        isFailing = action === 'fail'
        if (action === 'oldest' || isFailing) await storage.step()
        if (action === 'newest') await storage.step(storage.pending.length - 1)
      }
      isFailing = false
      feature$.subscribe()
      await storage.drain()
      expect([state.get(), reopen(disk, {})]).toEqual(Array(2).fill({ list: ['stored', ...added] }))
    }),
    { seed: 4, numRuns: 300 },
  )
})
