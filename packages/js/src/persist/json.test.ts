import { batch, createState, defineFacade, getServerValue } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import { createHistory } from '@rx-facade/js/history'
import { persistJson } from '@rx-facade/js/persist'
import { Subject, switchMap } from 'rxjs'
import { captureErrors, record } from '../../../../tests/support/observe'
import * as support from '../../../../tests/support/storage'
import { fakePage, openTab, quiesce } from '../../../../tests/support/tabs'

const { memoryStorage, settle, slowStorage, storageWith, webLikeStorage } = support
const json = { feature: persistJson }
const openApp = (storage, defaults, options) => support.openApp(storage, defaults, { ...json, ...options })
const reopen = (storage, defaults, options) => support.reopen(storage, defaults, { ...json, ...options })

fakePage()
const errors = captureErrors()
const takeMessages = () => errors.splice(0).map((error) => error.message)
afterEach(() => expect(errors).toEqual([]))

describe('restoring', () => {
  it('happens during subscribe, as a restore that undo and hydration know, and writes nothing', async () => {
    const storage = storageWith({ count: 5 })
    const state = createState({ count: 0, added: true })
    const { canUndo, features$ } = createHistory(state)
    features$.subscribe()
    const events = record(persistJson(state, { key: 'app', storage }))
    expect([state.get(), getServerValue(state).count, canUndo.get()]).toEqual([
      { count: 5, added: true },
      0,
      false,
    ])
    await settle()
    expect([events, storage.writes]).toEqual([['restored'], []])
  })

  it.each([0, '', false, null, undefined, NaN, [], [undefined]])('gives back a state of just %p', (value) => {
    expect(reopen(storageWith(value, 'default', json), 'default')).toStrictEqual(value)
  })

  it('adds new defaults at any depth, and keeps deleted ones deleted', () => {
    const storage = storageWith({ tags: { work: {} } }, { tags: { work: {}, home: 1 } }, json)
    expect(reopen(storage, { tags: { work: { icon: 'case' }, home: 1 }, zoom: 1 })).toEqual({
      tags: { work: { icon: 'case' } },
      zoom: 1,
    })
  })

  it('keeps a key that was written first, and writes nothing before it has read', async () => {
    const disk = storageWith({ list: ['stored'], size: 2 })
    const storage = slowStorage(disk)
    const app = openApp(storage, { list: [], size: 1 })
    app.state.update({ list: ['early'] })
    await settle()
    expect(disk.writes).toEqual([])
    await storage.drain()
    expect([app.state.get(), reopen(disk, {})]).toEqual(Array(2).fill({ list: ['early'], size: 2 }))
  })

  it("prefers stored data to a server's value, and to what a child that was mounted later began with", () => {
    const storage = storageWith({ list: ['stored'] })
    const setup = ({ state, run }) => void run(persistJson(state, { key: 'app', storage }))
    const child = defineFacade({ name: 'child', initial: () => ({ list: [] }), setup })
    const hydrated = child.create({ state: { list: ['server'] } })
    const parent = defineFacade({
      name: 'parent',
      initial: () => ({}),
      setup: (context) => ({ context }),
    }).create()
    parent.context.state.update({ late: child.initial() })
    parent.context.mount('late', child)
    hydrated.start()
    parent.start()
    expect([hydrated.state.get(), parent.state.get().late, storage.writes]).toEqual([
      { list: ['stored'] },
      { list: ['stored'] },
      [],
    ])
  })

  it('does not take defaults for edits when a failing batch takes the restore back', async () => {
    const storage = storageWith({ list: ['a'], count: 0 })
    const state = createState({ list: [], count: 0 })
    const start = () => [persistJson(state, { key: 'app', storage }).subscribe(), JSON.parse('{')]
    expect(() => batch(start)).toThrow(SyntaxError)
    state.update({ count: 1 })
    await settle()
    expect([state.get(), reopen(storage, {})]).toEqual(Array(2).fill({ list: ['a'], count: 1 }))
  })

  it.each([
    ['an older version', storageWith({ total: 5 }).texts.app, [{ total: 5 }, 1]],
    ['plain JSON', '{"total":5}', [{ total: 5 }, 0]],
    ['bare text', 'dark', ['dark', 0]],
  ])('migrates %s, and leaves it stored until the next change', async (_, text, args) => {
    const storage = memoryStorage({ app: text })
    const { state } = openApp(storage, { count: 0 }, { version: 2, migrate: async (...old) => ({ old }) })
    await settle()
    expect([state.get(), storage.writes]).toEqual([{ old: args, count: 0 }, []])
    state.update({ count: 1 })
    await settle()
    expect(reopen(storage, {}, { version: 2 })).toEqual({ old: args, count: 1 })
  })
})

describe('saving', () => {
  it('coalesces writes, flushes on unsubscribe, and then stops', async () => {
    const storage = memoryStorage()
    const app = openApp(storage, { count: 0 })
    for (let count = 1; count <= 100; count++) app.state.update({ count })
    await settle()
    expect([storage.writes, app.events]).toEqual([['app'], ['restored', 'saved']])
    app.state.update({ count: 101 })
    app.stop()
    app.state.update({ count: 102 })
    await settle()
    expect([storage.writes.length, reopen(storage, {})]).toEqual([2, { count: 101 }])
  })

  it('saves only picked keys, and keeps stored keys that are not picked', async () => {
    const storage = storageWith({ todos: ['a'], other: 'stored' })
    const { state } = openApp(storage, { todos: [], other: 'default', onDone() {} }, { pick: ['todos'] })
    state.update({ other: 'edited' })
    await settle()
    expect(storage.writes).toEqual([])
    state.update({ todos: ['b'] })
    await settle()
    expect(reopen(storage, {})).toEqual({ todos: ['b'], other: 'stored' })
  })

  it.each([
    ['as a key', (rows) => ({ rows }), (state) => state.nest('rows')],
    ['as the whole state', (rows) => rows, (state) => state],
  ])('stores a collection %s, without its pending changes', async (_, wrap, find) => {
    const storage = memoryStorage()
    const open = () => collection(find(openApp(storage, wrap(entities([], 'sku'))).state))
    const stock = open()
    stock.setAll([{ sku: 'tea' }, { sku: 'jam' }])
    stock.optimistic((list) => list.remove('tea'), new Subject()).subscribe()
    stock.update('jam', { count: 2 })
    await settle()
    expect(open().all.get()).toEqual([{ sku: 'tea' }, { sku: 'jam', count: 2 }])
  })

  it.each([new Date(0), new Map(), new Set(), 0n, () => {}, Symbol('s'), new (class Money {})()])(
    'reports %p with its path, keeps what was stored, and saves again once it has gone',
    async (due) => {
      const storage = storageWith({ rows: [], count: 1 })
      const { state } = openApp(storage, {})
      state.update({ rows: [{}, { due }], count: 2 })
      await settle()
      expect([takeMessages(), reopen(storage, {})]).toEqual([
        ['persistJson("app") could not save: state.rows[1].due is not JSON'],
        { rows: [], count: 1 },
      ])
      state.update({ rows: [] })
      await settle()
      expect(reopen(storage, {})).toEqual({ rows: [], count: 2 })
    },
  )
})

describe('failures', () => {
  const good = storageWith({ count: 5 }).texts.app

  it.each([
    ['cut-off text', good.slice(0, -5), { migrate: () => ({}) }, /JSON/],
    ['damaged data', good.replace('"count":1', '"count":99'), {}, /99 is not JSON/],
    ['a Date that persist stored', storageWith({ due: new Date(0) }).texts.app, {}, /Date is not JSON/],
    ['plain JSON with no migrate', '{"count":5}', {}, /version 0 needs migrate/],
    ['a migration that returns nothing', good, { version: 2, migrate() {} }, /version 1 needs migrate/],
    [
      'a migration that rejects with nothing',
      good,
      { version: 2, migrate: () => Promise.reject() },
      /undefined/,
    ],
    ['text where keys are picked', storageWith('a').texts.app, { pick: ['count'] }, /needs migrate/],
    ['failed validation', good, { validate: ({ count }) => count < 5 }, /validate refused it/],
  ])('reports %s once, and copies it before the next save', async (_, text, options, reason) => {
    const storage = memoryStorage({ app: text, 'app.backup': 'earlier' })
    const { state, events } = openApp(storage, { count: 0 }, options)
    await settle()
    expect([state.get(), storage.writes]).toEqual([{ count: 0 }, []])
    state.update({ count: 1 })
    await settle()
    expect([storage.writes, storage.texts['app.backup.2']]).toEqual([['app.backup.2', 'app'], text])
    expect(reopen(storage, {}, { version: options.version })).toEqual({ count: 1 })
    expect([takeMessages(), events]).toEqual([[expect.stringMatching(reason)], ['restored', 'saved']])
  })

  it('leaves unusable text in place if its copy does not fit', async () => {
    const text = `{${'x'.repeat(600)}`
    const storage = webLikeStorage({ app: text }, 1000)
    openApp(storage, 0).state.set(1)
    await settle()
    expect([storage.texts, takeMessages()[1]]).toEqual([{ app: text }, expect.stringContaining('quota')])
  })

  it.each([good.replace('"version":1', '"version":2'), '{"rx-facade":2,"other":"layout"}'])(
    'never replaces newer data, also if it arrives while the app runs: %s',
    async (text) => {
      const storage = memoryStorage({ app: good })
      const running = openApp(storage, { count: 0 })
      storage.texts.app = text
      for (const app of [running, openApp(storage, { count: 0 })]) {
        app.state.update({ count: 1 })
        await settle()
        app.stop()
      }
      expect([storage.writes, takeMessages()]).toEqual([
        [],
        Array(2).fill('persistJson("app") could not read: it is a newer version'),
      ])
    },
  )

  it('reports a full quota to onError, which may write to the state, and tries again on the next change', async () => {
    const storage = webLikeStorage({ app: good }, 500)
    const causes = []
    const onError = ({ cause }) => app.state.update({ count: causes.push(cause.name) })
    const app = openApp(storage, { count: 0 }, { onError })
    app.state.update({ text: 'x'.repeat(500) })
    await settle()
    expect([causes, storage.texts.app]).toEqual([['QuotaExceededError'], good])
    app.state.update({ text: 'short' })
    await settle()
    expect(reopen(storage, {})).toEqual({ count: 1, text: 'short' })
  })

  it('writes nothing while reading fails, and restores once it works', async () => {
    const storage = storageWith({ list: ['a'], size: 2 })
    const broken = jest.spyOn(storage, 'getItem').mockRejectedValue(new Error('busy'))
    const { state, events } = openApp(storage, { list: [], size: 1 })
    await settle()
    expect([events, takeMessages()]).toEqual([['restored'], ['persistJson("app") could not read: busy']])
    broken.mockRestore()
    state.update({ list: ['b'] })
    await settle()
    expect([state.get(), reopen(storage, {})]).toEqual(Array(2).fill({ list: ['b'], size: 2 }))
  })

  it('runs on in memory on a server, and where the storage is blocked', () => {
    const blocked = () => JSON.parse('{')
    expect([undefined, () => sessionStorage, blocked].map((storage) => openApp(storage, 0).events)).toEqual(
      Array(3).fill(['restored']),
    )
    expect(takeMessages()).toEqual([expect.stringContaining('could not read')])
  })

  it('refuses a missing key at once', () => {
    expect(() => persistJson(createState(0), {})).toThrow('persistJson() needs a key')
  })
})

describe('stopping and starting', () => {
  it('keeps an edit made meanwhile, and takes what another tab saved', () => {
    const storage = storageWith({ list: ['a'], tags: ['x'] })
    const app = openApp(storage, { list: [], tags: [] })
    app.stop()
    app.state.update({ list: ['b'] })
    storage.texts = storageWith({ list: ['a'], tags: ['y'] }).texts
    app.feature$.subscribe()
    expect([app.state.get(), reopen(storage, {})]).toEqual(Array(2).fill({ list: ['b'], tags: ['y'] }))
  })

  it('restores a state that was reset meanwhile', () => {
    const app = openApp(storageWith({ list: ['a'] }), { list: [] })
    app.stop()
    app.state.reset()
    app.feature$.subscribe()
    expect(app.state.get()).toEqual({ list: ['a'] })
  })

  it('restores, and keeps an early edit, when that happens before a slow storage has answered', async () => {
    const disk = storageWith({ list: ['a'], size: 2 })
    const storage = slowStorage(disk)
    const app = openApp(storage, { list: [], size: 1 })
    app.state.update({ size: 3 })
    app.stop()
    app.feature$.subscribe()
    await storage.drain()
    expect([app.state.get(), reopen(disk, {})]).toEqual(Array(2).fill({ list: ['a'], size: 3 }))
  })

  it('carries nothing from one key over to the next', () => {
    const storage = memoryStorage()
    const state = createState({ list: [] })
    const user$ = new Subject()
    user$.pipe(switchMap((key) => persistJson(state, { key, storage }))).subscribe()
    const found = ['ann', 'bob', 'ann', 'bob'].map((user) => {
      user$.next(user)
      const { list } = state.get()
      state.update({ list: [...list, user] })
      return list
    })
    expect(found).toEqual([[], [], ['ann'], ['bob']])
  })
})

describe('tabs', () => {
  it('gives the key to the last that saves', async () => {
    const storage = memoryStorage()
    const [first, second] = [0, 1].map(() => openApp({ ...storage }, { a: 0, b: 0 }))
    first.state.update({ a: 1 })
    second.state.update({ b: 1 })
    await settle()
    expect([first.state.get(), reopen(storage, {})]).toEqual([
      { a: 1, b: 0 },
      { a: 0, b: 1 },
    ])
  })

  it('with syncTabs, brings in a save without an echo', async () => {
    const disk = memoryStorage()
    const tabs = [0, 1].map(() => openTab(disk, { list: [] }, json))
    await quiesce(disk, tabs)
    tabs[0].state.update({ list: ['a'] })
    await quiesce(disk, tabs)
    expect([tabs[1].state.get(), tabs[1].events, disk.writes]).toEqual([
      { list: ['a'] },
      ['restored', 'restored'],
      ['app'],
    ])
  })

  it('comes to rest when one state is subscribed twice', async () => {
    const storage = storageWith({ list: [], tags: [] })
    const app = openApp(storage, { list: [], tags: [] }, { syncTabs: true })
    app.feature$.subscribe()
    app.state.update({ list: ['a'] })
    await settle()
    expect([app.state.get(), reopen(storage, {})]).toEqual(Array(2).fill({ list: ['a'], tags: [] }))
  })
})
