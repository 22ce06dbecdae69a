import { createState } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import { persist } from '@rx-facade/js/persist'
import { captureErrors } from '../../../../tests/support/observe'
import { openApp, reopen, settle, slowStorage, storageWith } from '../../../../tests/support/storage'

const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

describe.each([
  ['a key', (rows) => ({ rows, filter: 'all' }), (state) => state.nest('rows')],
  ['the whole state', (rows) => rows, (state) => state],
])('a collection that is %s, when the server answers before the storage', (_, wrap, find) => {
  it.each([
    [undefined, [1, 2]],
    ['merge', [1, 2]],
    ['keep', [2]],
  ])('with beforeRestore: %p has the rows %j', async (beforeRestore, ids) => {
    const disk = storageWith(wrap(entities([{ id: 1 }, { id: 2 }])))
    const storage = slowStorage(disk)
    const rows = collection(find(openApp(storage, wrap(entities()), { beforeRestore }).state))
    rows.setAll([{ id: 2 }])
    await storage.drain()
    const next = collection(find(openApp(disk, wrap(entities())).state))
    expect([rows.ids.get(), next.ids.get()]).toEqual([ids, ids])
  })
})

describe("beforeRestore: 'keep'", () => {
  const defaults = { list: [], tags: [], size: 1 }
  const stored = { list: ['stored'], tags: ['x'], size: 2 }

  it.each([[['early']], [[]]])(
    'keeps a key written as %j, restores the others, and keeps a copy',
    async (list) => {
      const disk = storageWith(stored)
      const { app: text } = disk.texts
      const storage = slowStorage(disk)
      const { state } = openApp(storage, defaults, { beforeRestore: 'keep' })
      state.update({ list })
      await storage.drain()
      expect([state.get(), reopen(disk, {})]).toEqual(Array(2).fill({ ...stored, list }))
      expect([state.get().list === list, disk.texts['app.previous']]).toEqual([true, text])
    },
  )

  it("restores as usual without an early write, and merges other tabs' later saves", async () => {
    const storage = storageWith(stored)
    const tabs = [0, 1].map(() => openApp(storage, defaults, { beforeRestore: 'keep' }))
    expect([tabs[0].state.get(), storage.writes]).toEqual([stored, []])
    tabs.forEach(({ state }, tab) => state.update({ list: ['stored', tab] }))
    await settle()
    expect(reopen(storage, {}).list).toEqual(['stored', 0, 1])
  })
})

it('refuses another value', () => {
  expect(() => persist(createState(0), { key: 'a', beforeRestore: 'drop' })).toThrow("'merge' or 'keep'")
})
