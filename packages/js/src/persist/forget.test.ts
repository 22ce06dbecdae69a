import { createState, defineFacade } from '@rx-facade/js'
import { createHistory } from '@rx-facade/js/history'
import { forget, persist } from '@rx-facade/js/persist'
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
  webLikeStorage,
} from '../../../../tests/support/storage'
import { fakePage, openTab, quiesce } from '../../../../tests/support/tabs'

jest.setTimeout(120_000)
fakePage()
const errors = captureErrors()
afterEach(() => {
  jest.restoreAllMocks()
  expect(errors).toEqual([])
})

const blank = () => ({ list: [] })
const secretText = storageWith({ list: ['secret'] }).texts.app
const keysWithSecret = (disk) => Object.keys(disk.texts).filter((key) => disk.texts[key].includes('secret'))
const add = ({ state }, item) => state.update(({ list }) => ({ list: [...list, item] }))

describe.each([
  ['with removeItem', webLikeStorage],
  ['without removeItem', memoryStorage],
])('a storage %s', (_, createDisk) => {
  it('loses the key and all its copies, and nothing else', async () => {
    const copies = ['app.previous', 'app.backup', 'app.backup.2', 'app.backup.7']
    const others = { 'app.notes': 'secret', app2: 'secret' }
    const disk = createDisk({
      app: secretText,
      ...Object.fromEntries(copies.map((key) => [key, 'secret'])),
      ...others,
    })
    await forget({ key: 'app', storage: disk })
    const migrate = jest.fn()
    expect([keysWithSecret(disk), reopen(disk, blank(), { migrate })]).toEqual([Object.keys(others), blank()])
    expect(migrate).not.toHaveBeenCalled()
  })

  it('resets the picked keys in this page at once, drops a waiting save, and saves later edits', async () => {
    const disk = createDisk({ app: secretText })
    const app = openApp(disk, { list: [], theme: 'light' }, { pick: ['list'] })
    app.state.update({ theme: 'dark', list: ['secret', 'secret too'] })
    forget({ key: 'app', storage: () => disk })
    expect(app.state.get()).toEqual({ list: [], theme: 'dark' })
    add(app, 'new')
    await settle()
    expect([keysWithSecret(disk), reopen(disk, blank())]).toEqual([[], { list: ['new'] }])
  })

  it.each([true, false])('resets another tab when it next saves (syncTabs: %p)', async (syncTabs) => {
    const disk = createDisk({ app: secretText })
    const tab = openTab(disk, blank(), { syncTabs })
    await tab.storage.drain()
    await forget({ key: 'app', storage: disk })
    tab.state.update({ list: ['secret, edited'] })
    await tab.storage.drain()
    expect([tab.state.get(), keysWithSecret(disk), tab.events]).toEqual([
      blank(),
      [],
      ['restored', 'restored'],
    ])
    add(tab, 'new')
    await tab.storage.drain()
    expect(reopen(disk, blank())).toEqual({ list: ['new'] })
  })

  it('brings nothing back, wherever the calls of three tabs and of forget fall', async () => {
    const move = fc.tuple(fc.nat(2), fc.constantFrom('add', 'hear', 'step', 'step', 'step', 'step'))
    const moves = fc.array(move, { maxLength: 40, size: 'max' })
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(secretText, '["secret"]', 'secret {'),
        moves,
        moves,
        async (text, before, during) => {
          const disk = createDisk({ app: text })
          const options = {
            migrate: async (old) => ({ list: [...old] }),
            validate: ({ list }) => list.length !== 8,
            onError() {},
          }
          const tabs = [true, true, false].map((syncTabs) => openTab(disk, blank(), { ...options, syncTabs }))
          // A tab that has never reached the storage cannot know what came before its edits.
          for (const tab of tabs) await tab.storage.step()
          const play = async ([index, action]) => {
            if (action === 'add') add(tabs[index], 'secret')
            if (action === 'hear') tabs[index].hear()
            await (action === 'step' ? tabs[index].storage.step() : settle())
          }
          for (const move of before) await play(move)
          const forgotten = forget({ key: 'app', storage: tabs[0].storage })
          for (const move of during) if (move[1] !== 'add') await play(move)
          await tabs[0].storage.drain()
          await forgotten

          add(tabs[0], 'new')
          await tabs[0].storage.drain()
          tabs[2].hear('app.forgotten')
          await quiesce(disk, tabs)
          expect([keysWithSecret(disk), reopen(disk, blank())]).toEqual([[], { list: ['new'] }])
          const [own, synced, unsynced] = tabs.map(({ state }) => state.get().list)
          expect([own, synced, unsynced.filter((item) => item !== 'new')]).toEqual([['new'], ['new'], []])
        },
      ),
      { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 100) },
    )
  })
})

it('waits for a write under way in this page', async () => {
  const disk = webLikeStorage()
  const storage = slowStorage(disk)
  const app = openApp(storage, blank())
  await storage.drain()
  add(app, 'secret')
  await settle()
  await storage.step()
  await storage.step()
  const leftAtTheEnd = forget({ key: 'app', storage }).then(() => keysWithSecret(disk))
  await storage.drain()
  expect([await leftAtTheEnd, disk.writes, app.state.get()]).toEqual([[], ['app', 'app.forgotten'], blank()])
})

it.each([
  ['this page', (disk) => disk],
  ['another tab', (disk) => ({ ...disk })],
])('does not wait for a migration in %s, whose result is never shown or stored', async (_, storageOf) => {
  const disk = webLikeStorage({ app: '["secret"]' })
  let finish
  const migrate = (list) => new Promise((resolve) => (finish = () => resolve({ list })))
  const app = openApp(storageOf(disk), blank(), { migrate })
  const shown = []
  app.state.subscribe((value) => shown.push(value))
  await forget({ key: 'app', storage: disk })
  finish()
  await settle()
  expect([shown, disk.writes, app.events]).toEqual([[blank()], ['app.forgotten'], ['restored']])
})

it('drops the last save of a feature that has stopped', async () => {
  const disk = webLikeStorage()
  const storage = slowStorage(disk)
  const app = openApp(storage, blank())
  add(app, 'secret')
  app.stop()
  forget({ key: 'app', storage })
  await storage.drain()
  expect(disk.writes).toEqual(['app.forgotten'])
})

it.each([{}, { version: 2 }, { pick: ['list'] }])(
  'resets a state that starts again, with %j',
  async (options) => {
    const storage = webLikeStorage({ app: secretText })
    const { state, stop } = openApp(storage, blank())
    stop()
    await forget({ key: 'app', storage })
    persist(state, { key: 'app', storage, ...options }).subscribe()
    expect([state.get(), keysWithSecret(storage)]).toEqual([blank(), []])
  },
)

it('erases a late save whose tab closed before it could take it back', async () => {
  const disk = webLikeStorage({ app: secretText })
  await forget({ key: 'app', storage: disk })
  Object.assign(disk.texts, { app: secretText, 'app.previous': 'secret' })
  expect([reopen(disk, blank()), keysWithSecret(disk)]).toEqual([blank(), []])
})

it("keeps the next user's data from a tab that slept through it all", async () => {
  const disk = webLikeStorage({ app: secretText })
  const sleeper = openApp({ ...disk }, blank())
  await forget({ key: 'app', storage: disk })
  const next = openApp(disk, blank())
  add(next, 'new')
  next.stop()
  add(sleeper, 'secret too')
  await settle()
  expect([sleeper.state.get(), reopen(disk, blank())]).toEqual([blank(), { list: ['new'] }])
})

it.each([0, -3_600_000])('works again and again, while the clock moves by %i ms', async (step) => {
  let now = 1_800_000_000_000
  jest.spyOn(Date, 'now').mockImplementation(() => now)
  const disk = webLikeStorage()
  const tab = openApp({ ...disk }, blank())
  for (const user of ['ann', 'bob', 'cy']) {
    add(tab, user)
    await settle()
    expect(reopen(disk, blank())).toEqual({ list: [user] })
    now += step
    await forget({ key: 'app', storage: disk })
    add(tab, 'too late')
    await settle()
    expect([tab.state.get(), reopen(disk, blank())]).toEqual([blank(), blank()])
  }
})

it("goes back to the definition's defaults: not to a server's value, nor to ones changed in place", async () => {
  const storage = webLikeStorage()
  const setup = ({ state, run }) => void run(persist(state, { key: 'app', storage }))
  const hydrated = defineFacade({ name: 'app', initial: blank, setup }).create({
    state: { list: ['secret'] },
  })
  hydrated.start()
  const careless = openApp(storage, { form: { tags: [] } })
  careless.state.get().form.tags.push('secret')
  await forget({ key: 'app', storage })
  expect([hydrated.state.get(), careless.state.get()]).toEqual([blank(), { form: { tags: [] } }])
})

it('leaves nothing to undo', async () => {
  const storage = webLikeStorage()
  const app = openApp(storage, blank())
  const { canUndo, features$ } = createHistory(app.state)
  features$.subscribe()
  add(app, 'secret')
  await settle()
  await forget({ key: 'app', storage })
  expect(canUndo.get()).toBe(false)
})

it('can be called by a subscriber that hears the restore', async () => {
  const storage = webLikeStorage({ app: '["secret"]' })
  const state = createState(blank())
  state.subscribe(({ list }) => list.length && forget({ key: 'app', storage }))
  persist(state, { key: 'app', storage, migrate: (list) => ({ list }) }).subscribe()
  await settle()
  expect([state.get(), storage.writes]).toEqual([blank(), ['app.forgotten']])
})

it('works on a full storage, on newer data, and on a store that holds one text', async () => {
  const newer = secretText.replace('"version":1', '"version":9')
  const full = webLikeStorage({ app: newer }, newer.length + 3)
  let text = secretText
  const file = { getItem: () => text, setItem: (_, next) => (text = next) }
  await Promise.all([full, file].map((storage) => forget({ key: 'app', storage })))
  expect([keysWithSecret(full), reopen(file, blank())]).toEqual([[], blank()])
})

it('rejects if the storage fails, keeps the data off the screen, and can be called again', async () => {
  const storage = webLikeStorage({ app: secretText })
  const { state } = openApp(storage, blank(), { syncTabs: true })
  const cause = new Error('busy')
  jest.spyOn(storage, 'removeItem').mockRejectedValueOnce(cause)
  await expect(forget({ key: 'app', storage })).rejects.toMatchObject({
    message: 'forget("app") failed: busy. Call it again.',
    cause,
  })
  await settle()
  expect(state.get()).toEqual(blank())
  await forget({ key: 'app', storage })
  expect(keysWithSecret(storage)).toEqual([])
})

it('resolves where there is no storage, and rejects bad options', async () => {
  await expect(forget({ key: 'app' })).resolves.toBeUndefined()
  await expect(forget('app')).rejects.toThrow('forget() needs a key')
  await expect(forget({ key: 'app', storage: {} })).rejects.toThrow('storage needs getItem and setItem')
})

// Users have text like this in their browsers. Never edit it.
it('reads and writes the record of format 1', async () => {
  const record = readFileSync(join(__dirname, 'fixtures/format-1.forgotten.txt'), 'utf8')
  const startedAt = (time) => secretText.replace(/"started":\d+/, `"started":${time}`)
  const opened = [1790000000000, 1790000000001].map((time) =>
    reopen(memoryStorage({ app: startedAt(time), 'app.forgotten': record }), blank()),
  )
  jest.spyOn(Date, 'now').mockReturnValue(1790000000000 - 10_000)
  const storage = webLikeStorage({ app: secretText })
  await forget({ key: 'app', storage })
  expect([opened, storage.texts]).toEqual([[blank(), { list: ['secret'] }], { 'app.forgotten': record }])
})

it('takes a text that another tab began while it ran for one from before', async () => {
  let now = 1_800_000_000_000
  jest.spyOn(Date, 'now').mockImplementation(() => now++)
  const disk = webLikeStorage({ app: secretText })
  const tab = openApp({ ...disk }, blank())
  let lateText
  async function setItem(key, text) {
    add(tab, 'secret too')
    await settle()
    lateText = disk.texts.app
    disk.setItem(key, text)
  }
  await forget({ key: 'app', storage: { ...disk, setItem } })
  disk.texts.app = lateText
  expect([lateText, reopen(disk, blank())]).toEqual([expect.stringContaining('secret too'), blank()])
})

it('saves an edit that follows two calls at once', async () => {
  const disk = webLikeStorage({ app: secretText })
  const later = (method) => (key, text) => settle().then(() => disk[method](key, text))
  const storage = { getItem: later('getItem'), setItem: later('setItem') }
  const app = openApp(storage, blank())
  await Promise.all([forget({ key: 'app', storage }), forget({ key: 'app', storage })])
  add(app, 'new')
  for (let call = 0; call < 30; call++) await settle()
  expect([app.state.get(), reopen(disk, blank())]).toEqual(Array(2).fill({ list: ['new'] }))
})

it('saves an edit made before a restart, if the state had been reset', async () => {
  const storage = webLikeStorage({ app: secretText })
  const app = openApp(storage, blank())
  app.stop()
  app.state.reset()
  await forget({ key: 'app', storage })
  add(app, 'new')
  app.feature$.subscribe()
  expect([app.state.get(), reopen(storage, blank())]).toEqual(Array(2).fill({ list: ['new'] }))
})

it('can be awaited by a migration', async () => {
  const storage = webLikeStorage({ app: '["secret"]' })
  const migrate = (list) => forget({ key: 'app', storage }).then(() => ({ list }))
  const app = openApp(storage, blank(), { migrate })
  await settle()
  expect([app.state.get(), app.events, keysWithSecret(storage)]).toEqual([blank(), ['restored'], []])
})

it("is not undone by another key's save that had moved the copy aside", async () => {
  const disk = webLikeStorage({ 'app.previous': 'secret' }, 500)
  const storage = slowStorage(disk)
  openApp(storage, blank())
  const other = openApp(storage, '', { key: 'other', onError() {} })
  await storage.drain()
  other.state.set('x'.repeat(1000))
  while ('app.previous' in disk.texts) await storage.step()
  await forget({ key: 'app', storage: disk })
  await storage.drain()
  expect(keysWithSecret(disk)).toEqual([])
})
