import { captureErrors } from '../../../../tests/support/observe'
import { openApp, reopen, settle, webLikeStorage } from '../../../../tests/support/storage'

const errors = captureErrors()
const takeMessages = () => errors.splice(0).map((error) => error.message)
afterEach(() => expect(errors).toEqual([]))

const text = (length) => 'x'.repeat(length)
const removed = (key) => expect.stringContaining(`removed the copy "${key}": The quota is exceeded.`)

it('saves a migration whose result needs the room of the copy', () => {
  const storage = webLikeStorage({ app: text(2200) }, 5000)
  reopen(storage, '', { migrate: () => text(2700) })
  expect([reopen(storage, ''), Object.keys(storage.texts), takeMessages()]).toEqual([
    text(2700),
    ['app'],
    [removed('app.previous')],
  ])
})

it("takes the room of an earlier visit's copy, and then of another key's, each only when it must", async () => {
  const storage = webLikeStorage({ 'app.previous': text(1500), 'other.previous': text(1500) }, 5000)
  openApp(storage, '', { key: 'other' })
  const { state } = openApp(storage, '')
  const left = []
  for (const length of [1000, 3000, 4500]) {
    state.set(text(length))
    await settle()
    left.push([reopen(storage, '').length, Object.keys(storage.texts).sort()])
  }
  expect(left).toEqual([
    [1000, ['app', 'app.previous', 'other.previous']],
    [3000, ['app', 'other.previous']],
    [4500, ['app']],
  ])
  expect(takeMessages()).toEqual([removed('app.previous'), removed('other.previous')])
})

it('makes room in a storage that cannot remove', async () => {
  const storage = { ...webLikeStorage({ 'app.previous': text(3000) }, 5000), removeItem: undefined }
  openApp(storage, '').state.set(text(3000))
  await settle()
  expect([reopen(storage, ''), takeMessages()]).toEqual([text(3000), [removed('app.previous')]])
})

it('keeps the copy if the save does not fit without it either', async () => {
  const storage = webLikeStorage({ 'app.previous': text(1500) }, 5000)
  openApp(storage, '').state.set(text(6000))
  await settle()
  expect([storage.texts, takeMessages()]).toEqual([
    { 'app.previous': text(1500) },
    [expect.stringContaining('could not save')],
  ])
})

it.each([
  ['once', 1, 0],
  ['for good', Infinity, 1],
])('keeps the copy if writing fails %s for another reason', async (_, failures, reports) => {
  const disk = webLikeStorage({ 'app.previous': 'copy' })
  const setItem = (key, text) =>
    failures-- > 0 ? Promise.reject(new Error('offline')) : disk.setItem(key, text)
  openApp({ ...disk, setItem }, '').state.set('new')
  await settle()
  expect([disk.texts['app.previous'], takeMessages().length]).toEqual(['copy', reports])
})

it('keeps a backup, which is all that is left of its data, and names it when a save does not fit', async () => {
  const storage = webLikeStorage({ 'app.backup': text(2400) }, 5000)
  openApp(storage, '').state.set(text(2700))
  await settle()
  expect([storage.texts, takeMessages()]).toEqual([
    { 'app.backup': text(2400) },
    [expect.stringContaining('kept in "app.backup"; remove that to make room')],
  ])
})

describe('unusable text that fits only once', () => {
  async function save(length) {
    const storage = webLikeStorage({ app: text(3000) }, 5000)
    openApp(storage, '').state.set(text(length))
    await settle()
    return storage
  }

  it('moves to the backup', async () => {
    const storage = await save(1000)
    expect([reopen(storage, ''), storage.texts['app.backup'], takeMessages().length]).toEqual([
      text(1000),
      text(3000),
      1,
    ])
  })

  it('stays if there is no room for both, since nothing else holds it', async () => {
    expect([(await save(3000)).texts, takeMessages()[1]]).toEqual([
      { app: text(3000) },
      expect.stringContaining('could not save'),
    ])
  })
})
