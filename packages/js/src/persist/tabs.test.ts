import fc from 'fast-check'
import { captureErrors } from '../../../../tests/support/observe'
import { memoryStorage, openApp, reopen, settle, storageWith } from '../../../../tests/support/storage'
import { fakePage, openTab, quiesce } from '../../../../tests/support/tabs'

jest.setTimeout(120_000)
fakePage()
const errors = captureErrors()
afterEach(() => {
  jest.restoreAllMocks()
  expect(errors).toEqual([])
})

const todo = (id, more = {}) => ({ id, done: false, ...more })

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

it('does not repeat its own saves in a storage that was cleared and filled again unseen', async () => {
  const disk = memoryStorage()
  const tab = openTab(disk, { list: [] })
  tab.state.update({ list: ['old user'] })
  await quiesce(disk, [tab])
  jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 60_000)
  disk.texts = storageWith({ list: ['new user'] }).texts
  await quiesce(disk, [tab])
  expect([tab.state.get(), reopen(disk, {})]).toEqual(Array(2).fill({ list: ['new user'] }))
})

it('does not repeat an edit that lost a conflict once the value is back where it was', async () => {
  const disk = storageWith({ size: 0 })
  const tabs = [openTab(disk, {}), openTab(disk, {})]
  await quiesce(disk, tabs)
  tabs.forEach((tab, index) => tab.state.set({ size: index + 1 }))
  await settle()
  for (const tab of [...tabs, ...tabs]) await tab.storage.step()
  await quiesce(disk, tabs)
  tabs[1].state.set({ size: 0 })
  await quiesce(disk, tabs)
  expect(tabs.map((tab) => tab.state.get())).toEqual([{ size: 0 }, { size: 0 }])
})

describe('150 saves that another tab overwrites', () => {
  const ids = Array.from({ length: 150 }, (_, id) => id)
  async function overwrite(msPerSave) {
    const now = jest.spyOn(Date, 'now').mockReturnValue(0)
    const disk = storageWith({ todos: [todo('first')] })
    const elsewhere = memoryStorage(disk.texts)
    const other = openApp(elsewhere, {})
    other.state.update(({ todos }) => ({ todos: [...todos, todo('other')] }))
    other.stop()
    const tab = openTab(disk, {})
    await quiesce(disk, [tab])
    for (const id of ids) {
      now.mockReturnValue(id * msPerSave)
      tab.state.update(({ todos }) => ({ todos: [...todos, todo(id)] }))
      await tab.storage.drain()
    }
    disk.texts = elsewhere.texts
    await quiesce(disk, [tab])
    return reopen(disk, {}).todos.flatMap(({ id }) => (typeof id === 'number' ? id : []))
  }

  it('are all merged back if they came in a burst', async () => {
    expect(await overwrite(10)).toEqual(ids)
  })

  it('are reported once as lost if they are too old to merge back', async () => {
    expect(await overwrite(1000)).toEqual(ids.slice(50))
    expect(errors.splice(0).map(({ message }) => message)).toEqual([
      expect.stringContaining('lost some edits'),
    ])
  })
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

it.each([2, 3, 4])(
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
      { seed: 4, numRuns: 150 },
    )
  },
)
