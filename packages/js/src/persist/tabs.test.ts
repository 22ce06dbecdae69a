import fc from 'fast-check'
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
let listeners
// The least of a page that lets these tests decide when each tab hears of a save.
beforeEach(() => {
  listeners = []
  globalThis.BroadcastChannel = undefined
  globalThis.addEventListener = (_, listener) => listeners.push(listener)
  globalThis.removeEventListener = () => {}
})
afterEach(() => expect(errors).toEqual([]))

function openTab(disk, defaults) {
  const storage = slowStorage(disk)
  const app = openApp(storage, defaults, { syncTabs: true })
  const listener = listeners.at(-1)
  return { ...app, storage, hear: () => listener({ key: 'app' }) }
}

/** Delivers news until no tab has anything left to write. */
async function quiesce(disk, tabs) {
  for (let round = 0; round < 10; round++) {
    const writes = disk.writes.length
    for (const tab of tabs) {
      tab.hear()
      await tab.storage.drain()
    }
    if (disk.writes.length === writes) return
  }
  throw new Error('The tabs keep writing.')
}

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

it('brings in a save without an echo, keeping the identity of what it did not change', async () => {
  const disk = storageWith({ todos: [todo(1), todo(2)] })
  const tabs = [openTab(disk, {}), openTab(disk, {})]
  await quiesce(disk, tabs)
  const [kept] = tabs[1].state.get().todos
  tabs[0].state.update({ todos: [todo(1), todo(2, { done: true })] })
  await quiesce(disk, tabs)
  expect(tabs[1].state.get().todos[0]).toBe(kept)
  expect([tabs[1].state.get(), tabs[1].events, disk.writes]).toEqual([
    tabs[0].state.get(),
    ['restored', 'restored'],
    ['app'],
  ])
})

it('does not bring back an old save in a tab that slept through many visits', async () => {
  const disk = memoryStorage()
  const tab = openTab(disk, { list: [] })
  tab.state.update({ list: ['old'] })
  await quiesce(disk, [tab])
  for (let visit = 0; visit < 20; visit++) {
    const app = openApp(disk, { list: [] })
    app.state.update({ list: [visit] })
    app.stop()
  }
  await quiesce(disk, [tab])
  expect([tab.state.get(), JSON.parse(disk.texts.app).writers.length]).toEqual([{ list: [19] }, 8])
})

it.each([true, false])('does not refill a cleared storage (heard of the clearing: %p)', async (hasHeard) => {
  const disk = storageWith({ list: ['old user'] })
  const tab = openTab(disk, { list: [] })
  await quiesce(disk, [tab])
  delete disk.texts.app
  if (hasHeard) await quiesce(disk, [tab])
  expect([disk.texts, tab.state.get()]).toEqual([{}, { list: ['old user'] }])
  disk.texts = storageWith({ list: ['new user'] }).texts
  await quiesce(disk, [tab])
  expect([tab.state.get(), disk.writes]).toEqual([{ list: ['new user'] }, []])
})

it("without syncTabs, keeps another tab's saves in the storage and out of the state", async () => {
  const storage = memoryStorage()
  const [first, second] = [openApp(storage, { list: [] }), openApp(storage, { list: [] })]
  for (const [tab, list] of [
    [first, ['a']],
    [second, ['b']],
    [second, ['b', 'c']],
  ]) {
    tab.state.update({ list })
    await settle()
  }
  expect([second.state.get(), reopen(storage, {})]).toEqual([{ list: ['b', 'c'] }, { list: ['a', 'b', 'c'] }])
})

it.each([2, 3])(
  'converges on every edit of %i tabs, however their reads and writes interleave',
  async (count) => {
    const move = fc.tuple(
      fc.nat(count - 1),
      fc.constantFrom('add', 'add', 'tick', 'remove', 'hear', 'step', 'step', 'step', 'step'),
    )
    await fc.assert(
      fc.asyncProperty(fc.array(move, { maxLength: 60, size: 'max' }), async (moves) => {
        const disk = memoryStorage()
        const tabs = Array.from({ length: count }, () => openTab(disk, { todos: [] }))
        const expected = new Map()
        for (const [id, [owner, action]] of moves.entries()) {
          const { state, storage, hear } = tabs[owner]
          const { todos } = state.get()
          const own = todos.find((item) => item.owner === owner)
          if (action === 'hear') hear()
          if (action === 'step') await storage.step()
          if (action === 'add') {
            expected.set(id, { id, owner })
            state.update({ todos: [...todos, { id, owner }] })
          }
          if (action === 'tick' && own) {
            expected.set(own.id, { ...own, tick: id })
            state.update({ todos: todos.map((item) => (item === own ? expected.get(own.id) : item)) })
          }
          if (action === 'remove' && own) {
            expected.delete(own.id)
            state.update({ todos: todos.filter((item) => item !== own) })
          }
        }
        await quiesce(disk, tabs)
        const stored = reopen(disk, { todos: [] })
        expect(tabs.map((tab) => tab.state.get())).toEqual(Array(count).fill(stored))
        expect([...stored.todos].sort((a, b) => a.id - b.id)).toEqual([...expected.values()])
      }),
      { seed: 4, numRuns: 300 },
    )
  },
)
