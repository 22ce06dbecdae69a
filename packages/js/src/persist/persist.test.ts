import { batch, createState, deepMerge, defineFacade, getServerValue } from '@rx-facade/js'
import { persist } from '@rx-facade/js/persist'
import { firstValueFrom } from 'rxjs'
import { captureErrors, record } from '../../../../tests/support/observe'
import {
  memoryStorage,
  openApp,
  reopen,
  settle,
  slowStorage,
  storageWith,
} from '../../../../tests/support/storage'

const errors = captureErrors()
afterEach(() => {
  jest.useRealTimers()
  expect(errors).toEqual([])
})

describe('restoring', () => {
  it('touches nothing until subscribed, then restores during subscribe in one labelled write', () => {
    const storage = storageWith({ count: 5 })
    const getItem = jest.spyOn(storage, 'getItem')
    const state = createState({ count: 0 })
    const [values, changes] = [record(state), record(state.changes())]
    const feature$ = persist(state, { key: 'app', storage })
    expect(getItem).not.toHaveBeenCalled()
    expect(record(feature$)).toEqual(['restored'])
    expect(values).toEqual([{ count: 0 }, { count: 5 }])
    expect(changes).toEqual([{ label: 'restore', previous: { count: 0 }, current: { count: 5 } }])
    expect(getServerValue(state)).toEqual({ count: 0 })
  })

  it.each([
    ['an empty store', () => memoryStorage()],
    ['stored data', () => storageWith({ count: 5 })],
  ])('writes nothing on merely opening %s', async (_, create) => {
    const storage = create()
    const app = openApp(storage, { count: 0, added: true })
    await settle()
    app.stop()
    expect([app.events, storage.writes]).toEqual([['restored'], []])
  })

  it.each([0, '', false, null, undefined, NaN, [], new Map([[1, 2]])])(
    'restores a state of just %p',
    (value) => {
      expect(reopen(storageWith(value, 'default'), 'default')).toEqual(value)
    },
  )

  it('keeps the identity of branches that are stored as they were', () => {
    const defaults = { theme: { dark: false }, count: 0 }
    expect(reopen(storageWith({ theme: { dark: false }, count: 1 }), defaults).theme).toBe(defaults.theme)
  })

  it('runs on where there is no storage', () => {
    const app = openApp(undefined, { count: 0 })
    app.state.update({ count: 1 })
    expect([app.events, app.state.get()]).toEqual([['restored'], { count: 1 }])
  })

  it('can be awaited', async () => {
    const storage = slowStorage(storageWith({ count: 5 }))
    const state = createState({ count: 0 })
    const ready = firstValueFrom(persist(state, { key: 'app', storage })).then(state.get)
    await storage.drain()
    expect(await ready).toEqual({ count: 5 })
  })

  it('does not take defaults for edits when a failing batch takes the restore back', async () => {
    const storage = storageWith({ list: ['a'], count: 0 })
    const state = createState({ list: [], count: 0 })
    expect(() =>
      batch(() => {
        persist(state, { key: 'app', storage }).subscribe()
        throw new Error('stop')
      }),
    ).toThrow('stop')
    state.update({ count: 1 })
    await settle()
    expect([state.get(), reopen(storage, {})]).toEqual(Array(2).fill({ list: ['a'], count: 1 }))
  })
})

describe('defaults', () => {
  it('adds new ones at any depth, and keeps deleted ones deleted', () => {
    const storage = storageWith(
      { tags: { work: { colour: 'red' }, mine: {} }, keys: new Map([['save', 'w']]), list: [] },
      {
        tags: { work: { colour: 'blue' }, home: {} },
        keys: new Map([
          ['save', 's'],
          ['quit', 'q'],
        ]),
        list: [1],
        tip: 'Hi',
      },
    )
    expect(
      reopen(storage, {
        tags: { work: { colour: 'blue', icon: 'case' }, home: { icon: 'house' }, travel: {} },
        keys: new Map([
          ['save', 's'],
          ['quit', 'q'],
          ['find', 'f'],
        ]),
        list: [1, 2],
        tip: 'Hi',
        zoom: 1,
      }),
    ).toStrictEqual({
      tags: { work: { colour: 'red', icon: 'case' }, mine: {}, travel: {} },
      keys: new Map([
        ['save', 'w'],
        ['find', 'f'],
      ]),
      list: [],
      zoom: 1,
    })
  })

  it('does not fill in a stored undefined or null', () => {
    const defaults = { a: 1, b: { c: 1 } }
    expect(reopen(storageWith({ a: undefined, b: null }, defaults), defaults)).toStrictEqual({
      a: undefined,
      b: null,
    })
  })

  it('remembers a deletion through a release that lacks that default', () => {
    const storage = storageWith({ tags: {} }, { tags: { home: 1 } })
    const older = openApp(storage, { tags: {} })
    older.state.update({ tags: { mine: 1 } })
    older.stop()
    expect(reopen(storage, { tags: { home: 1 } })).toEqual({ tags: { mine: 1 } })
  })
})

describe('saving', () => {
  it('coalesces writes', async () => {
    const storage = memoryStorage()
    const app = openApp(storage, { count: 0 })
    for (let count = 1; count <= 1000; count++) app.state.update({ count })
    await settle()
    expect([storage.writes, app.events]).toEqual([['app'], ['restored', 'saved']])
    expect(reopen(storage, {})).toEqual({ count: 1000 })
  })

  it('waits delayMs from the first change, however many follow', () => {
    jest.useFakeTimers()
    const storage = memoryStorage()
    const { state } = openApp(storage, 0, { delayMs: 100 })
    state.set(1)
    jest.advanceTimersByTime(99)
    state.set(2)
    expect(storage.writes).toEqual([])
    jest.advanceTimersByTime(1)
    expect([storage.writes, reopen(storage, 0)]).toEqual([['app'], 2])
  })

  it('flushes on unsubscribe, and then stops completely', () => {
    jest.useFakeTimers()
    const storage = memoryStorage()
    const app = openApp(storage, 0, { delayMs: 100 })
    app.state.set(1)
    app.stop()
    app.state.set(2)
    expect([jest.getTimerCount(), storage.writes, reopen(storage, 0)]).toEqual([0, ['app'], 1])
  })

  it('saves once for two subscribers, and goes on for the one that stays', async () => {
    const storage = memoryStorage()
    const app = openApp(storage, 0)
    app.feature$.subscribe()
    app.state.set(1)
    await settle()
    app.stop()
    app.state.set(2)
    await settle()
    expect([storage.writes.length, reopen(storage, 0)]).toEqual([2, 2])
  })

  it('saves a mere change of order', () => {
    const defaults = { record: { a: 1, b: 2 }, set: new Set([1, 2]) }
    const { record, set } = reopen(
      storageWith({ record: { b: 2, a: 1 }, set: new Set([2, 1]) }, defaults),
      defaults,
    )
    expect([Object.keys(record), [...set]]).toEqual([
      ['b', 'a'],
      [2, 1],
    ])
  })

  it('saves and restores only picked keys, and keeps stored keys that are not picked', async () => {
    const storage = storageWith({ todos: ['a'], other: 'stored' })
    const { state } = openApp(storage, { todos: [], other: 'default', onDone() {} }, { pick: ['todos'] })
    expect(state.get()).toEqual({ todos: ['a'], other: 'default', onDone: expect.any(Function) })
    state.update({ other: 'edited' })
    await settle()
    expect(storage.writes).toEqual([])
    state.update({ todos: ['b'] })
    await settle()
    expect(reopen(storage, {})).toEqual({ todos: ['b'], other: 'stored' })
  })

  it('works on a nested state with deep patches, and on a mounted facade', async () => {
    const storage = memoryStorage()
    const root = createState({ prefs: { dark: false, size: 1 }, other: 0 }, { merge: deepMerge })
    persist(root.nest('prefs'), { key: 'app', storage }).subscribe()
    root.update({ prefs: { dark: true }, other: 1 })
    await settle()

    const prefs = defineFacade({
      name: 'prefs',
      initial: () => ({ dark: false, size: 2, font: 'serif' }),
      setup: ({ state, run }) => void run(persist(state, { key: 'app', storage })),
    })
    const app = defineFacade({
      name: 'app',
      initial: () => ({ prefs: prefs.initial(), other: 0 }),
      setup: ({ mount }) => void mount('prefs', prefs),
    }).create()
    app.start()
    expect(app.state.get()).toEqual({ prefs: { dark: true, size: 1, font: 'serif' }, other: 0 })
  })

  it('takes what a key that was added later first holds for its defaults', () => {
    const root = createState({})
    root.update({ draft: { text: '', bold: false } })
    persist(root.nest('draft'), { key: 'app', storage: storageWith({ text: 'stored' }) }).subscribe()
    expect(root.get()).toEqual({ draft: { text: 'stored', bold: false } })
  })
})
