import fc from 'fast-check'
import { captureErrors } from '../../../../tests/support/observe'
import { reopen, settle, storageWith } from '../../../../tests/support/storage'
import { fakePage, openTab, quiesce } from '../../../../tests/support/tabs'

jest.setTimeout(120_000)
fakePage()
const errors = captureErrors()
afterEach(() => {
  jest.restoreAllMocks()
  expect(errors).toEqual([])
})

/** Both tabs read, and only then do both write. The second lands last. */
async function collide(base, first, second) {
  const disk = storageWith(base, 'default')
  const tabs = [openTab(disk, 'default'), openTab(disk, 'default')]
  await quiesce(disk, tabs)
  tabs[0].state.set(first)
  tabs[1].state.set(second)
  await settle()
  for (const tab of [...tabs, ...tabs]) await tab.storage.step()
  await quiesce(disk, tabs)
  return [...tabs.map((tab) => tab.state.get()), reopen(disk, 'default')]
}

const todo = (id, more = {}) => ({ id, done: false, ...more })

it.each([
  ['different keys', { a: 0, b: 0 }, { a: 1, b: 0 }, { a: 0, b: 1 }, { a: 1, b: 1 }],
  ['one value: the later save wins', { a: 0, b: 0 }, { a: 1, b: 1 }, { a: 2, b: 0 }, { a: 2, b: 1 }],
  ['additions to a list', ['x'], ['x', 'a'], ['x', 'b'], ['x', 'a', 'b']],
  ['an insertion and an addition', ['x', 'y'], ['a', 'x', 'y'], ['x', 'y', 'b'], ['a', 'x', 'y', 'b']],
  ['a removal and an addition', ['x', 'y'], ['y'], ['x', 'y', 'b'], ['y', 'b']],
  ['repeated items', [1, 1], [1, 1, 1], [1, 1, 2], [1, 1, 1, 2]],
  ['a move and an addition', ['x', 'y'], ['y', 'x'], ['x', 'y', 'b'], ['y', 'x', 'b']],
  [
    'fields of one item',
    [todo(1)],
    [todo(1, { done: true })],
    [todo(1, { note: 'b' })],
    [todo(1, { done: true, note: 'b' })],
  ],
  ['an edit, then a removal', [todo(1)], [todo(1, { done: true })], [], []],
  ['a removal, then an edit', [todo(1)], [], [todo(1, { done: true })], [todo(1, { done: true })]],
  ['a pair', [0, 100], [10, 50], [0, 80], [10, 80]],
  ['a triple', [1, 2, 3], [2, 5, 3], [7, 2, 3], [7, 5, 3]],
  ['a grid', ['x', '', ''], ['', 'x', ''], ['x', '', 'o'], ['', 'x', 'o']],
  ['a capped list', [...'abc'], [...'bcA'], [...'bcB'], [...'bcAB']],
  ['a reversal and an edit', [...'abc'], [...'cba'], [...'abC'], [...'baC']],
  ['a Set', new Set([1, 2]), new Set([2]), new Set([1, 2, 3]), new Set([2, 3])],
  [
    'a Map',
    new Map(),
    new Map([[1, 'a']]),
    new Map([[2, 'b']]),
    new Map([
      [1, 'a'],
      [2, 'b'],
    ]),
  ],
  ['a Date', new Date(0), new Date(1), new Date(2), new Date(2)],
  ['a list that both created', {}, { list: ['a'] }, { list: ['b'] }, { list: ['a', 'b'] }],
  ['objects with different ids', null, { id: 1, admin: true }, { id: 2 }, { id: 2 }],
])('merges simultaneous saves of %s', async (_, base, first, second, expected) => {
  expect(await collide(base, first, second)).toEqual(Array(3).fill(expected))
})

const field = fc.option(fc.nat(2), { nil: undefined })
const defined = (record) =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined))
const cells = fc.record({ a: field, b: field, c: field, d: field }).map(defined)
const entries = Object.entries

it.each([
  ['an object', (flat) => flat, (value) => value],
  ['a Map', (flat) => new Map(entries(flat)), Object.fromEntries],
  [
    'a list of items with ids',
    (flat) => entries(flat).map(([id, n]) => ({ id, n })),
    (list) => Object.fromEntries(list.map(({ id, n }) => [id, n])),
  ],
])('gives each entry of %s to the last tab that changed it', async (_, build, flatten) => {
  await fc.assert(
    fc.asyncProperty(cells, cells, cells, async (base, first, second) => {
      const winner = (key) => [key, (second[key] === base[key] ? first : second)[key]]
      const expected = defined(Object.fromEntries([...'abcd'].map(winner)))
      const results = await collide(...[base, first, second].map((flat) => ({ deep: { at: build(flat) } })))
      const lists = results.map(({ deep }) => (deep.at instanceof Map ? [...deep.at] : entries(deep.at)))
      expect(lists).toEqual(Array(3).fill(lists[0]))
      expect([flatten(results[0].deep.at), lists[0].length]).toEqual([expected, entries(expected).length])
    }),
    { seed: 4, numRuns: 100 },
  )
})

it('keeps what either tab added to a Set, and drops what either removed', async () => {
  const members = fc.subarray([1, 2, 3, 4, 5]).map((items) => new Set(items))
  await fc.assert(
    fc.asyncProperty(members, members, members, async (base, first, second) => {
      const stays = (item) => !base.has(item) || (first.has(item) && second.has(item))
      const expected = new Set([...first, ...second].filter(stays))
      expect(await collide(base, first, second)).toEqual(Array(3).fill(expected))
    }),
    { seed: 4, numRuns: 100 },
  )
})
