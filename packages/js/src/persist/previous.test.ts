import { captureErrors } from '../../../../tests/support/observe'
import { memoryStorage, openApp, reopen, slowStorage, storageWith } from '../../../../tests/support/storage'

const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

async function editDuringRestore(disk, defaults, patch) {
  const storage = slowStorage(disk)
  openApp(storage, defaults).state.update(patch)
  await storage.drain()
}

it.each([
  [{ text: '' }, { text: 'an essay' }, { text: 'a' }],
  [{ notes: [] }, { notes: [{ id: 1, text: 'old' }] }, { notes: [{ id: 1, text: 'new' }] }],
])('copies stored data that an edit during the restore replaces: %j', async (defaults, stored, patch) => {
  const disk = storageWith(stored, defaults)
  const original = disk.texts.app
  await editDuringRestore(disk, defaults, patch)
  expect([reopen(disk, defaults), disk.texts['app.previous']]).toEqual([patch, original])
})

it('makes no copy for an early edit that replaces nothing stored', async () => {
  const defaults = { list: [], theme: { dark: false } }
  const disk = storageWith({ ...defaults, list: ['a'] }, defaults)
  await editDuringRestore(disk, defaults, { list: ['b'], theme: null })
  expect([reopen(disk, defaults), disk.writes]).toEqual([{ list: ['a', 'b'], theme: null }, ['app']])
})

it('keeps one copy, however often that happens', async () => {
  const disk = storageWith({ visit: 1 })
  for (const visit of [2, 3, 4]) await editDuringRestore(disk, { visit: 0 }, { visit })
  expect(Object.keys(disk.texts)).toEqual(['app', 'app.previous'])
})

it('copies the text that a migration replaces, in case the migration is wrong', () => {
  const disk = memoryStorage({ app: '["precious"]' })
  reopen(disk, { notes: [] }, { migrate: ({ notes }) => ({ notes }) })
  expect([disk.writes, disk.texts['app.previous']]).toEqual([['app.previous', 'app'], '["precious"]'])
})

it('reports a copy that does not fit, and saves all the same', () => {
  const disk = memoryStorage({ app: '["a"]' })
  const setItem = (key, text) => {
    if (key !== 'app') throw new Error('full')
    disk.setItem(key, text)
  }
  reopen({ ...disk, setItem }, { notes: [] }, { migrate: (notes) => ({ notes }) })
  expect(reopen(disk, { notes: [] })).toEqual({ notes: ['a'] })
  expect(errors.splice(0).map(({ message }) => message)).toEqual([
    'persist("app") could not copy the previous data: full. The save goes ahead.',
  ])
})
