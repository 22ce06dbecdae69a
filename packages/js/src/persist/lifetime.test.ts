import { createState } from '@rx-facade/js'
import { persist, persistJson } from '@rx-facade/js/persist'
import { Subject, switchMap } from 'rxjs'
import { isCollected } from '../../../../tests/support/collect'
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
afterEach(() => expect(errors).toEqual([]))

describe('starting late, and again', () => {
  it('keeps edits made before subscribing, and does not take them for defaults', () => {
    const storage = storageWith({ list: ['stored'], tags: { home: 1 }, size: 2 })
    const defaults = { list: [], tags: { home: 1 }, size: 1 }
    const state = createState(defaults)
    state.update({ list: ['early'], tags: {} })
    persist(state, { key: 'app', storage }).subscribe()
    expect([state.get(), reopen(storage, defaults)]).toEqual(
      Array(2).fill({ list: ['stored', 'early'], tags: {}, size: 2 }),
    )
  })

  it('merges what happened on both sides while it was stopped', () => {
    const storage = storageWith({ list: ['a', 'b'], size: 2 })
    const app = openApp(storage, { list: [], size: 1 })
    app.stop()
    app.state.update({ list: ['b'] })
    const other = openApp(storage, { list: [], size: 1 })
    other.state.update({ list: ['a', 'b', 'c'], size: 3 })
    other.stop()
    persist(app.state, { key: 'app', storage }).subscribe()
    expect([app.state.get(), reopen(storage, {})]).toEqual(Array(2).fill({ list: ['b', 'c'], size: 3 }))
  })

  it('restores a state that was reset while it was stopped', () => {
    const app = openApp(storageWith({ list: ['a'] }), { list: [] })
    app.stop()
    app.state.reset()
    app.feature$.subscribe()
    expect(app.state.get()).toEqual({ list: ['a'] })
  })

  it('carries nothing from one key over to the next', () => {
    const storage = memoryStorage()
    const state = createState({ list: [] })
    const user$ = new Subject()
    user$.pipe(switchMap((key) => persist(state, { key, storage }))).subscribe()
    const found = ['ann', 'bob', 'ann', 'bob'].map((user) => {
      user$.next(user)
      const { list } = state.get()
      state.update({ list: [...list, user] })
      return list
    })
    expect(found).toEqual([[], [], ['ann'], ['bob']])
  })

  it('restarts two features on different keys of one state, each with its edits', () => {
    const storage = memoryStorage()
    const state = createState({ a: 0, b: 0 })
    const start = () => ['a', 'b'].map((key) => persist(state, { key, storage, pick: [key] }).subscribe())
    start().forEach((subscription) => subscription.unsubscribe())
    state.update({ a: 1, b: 2 })
    start()
    expect(['a', 'b'].map((key) => reopen(storage, {}, { key }))).toEqual([{ a: 1 }, { b: 2 }])
  })
})

describe('a slow store', () => {
  const defaults = { todos: [], filter: 'all', size: 1 }
  const stored = { todos: [{ id: 'a' }], filter: 'done', size: 2 }
  const edit = { todos: [{ id: 'b' }], filter: 'active' }
  const both = { todos: [{ id: 'a' }, { id: 'b' }], filter: 'active', size: 2 }

  it('keeps edits made during the restore, and writes nothing before it', async () => {
    const disk = storageWith(stored)
    const storage = slowStorage(disk)
    const app = openApp(storage, defaults)
    app.state.update(edit)
    await settle()
    expect([app.events, storage.pending.length]).toEqual([[], 1])
    await storage.drain()
    expect([app.state.get(), reopen(disk, {}), app.events]).toEqual([both, both, ['restored', 'saved']])
  })

  it('saves those edits if stopped first, and leaves the state alone', async () => {
    const disk = storageWith(stored)
    const storage = slowStorage(disk)
    const app = openApp(storage, defaults)
    app.state.update(edit)
    app.stop()
    app.state.update({ size: 9 })
    await storage.drain()
    expect([app.state.get(), reopen(disk, {})]).toEqual([{ ...edit, size: 9 }, both])
  })

  it('restores when started, stopped and started at once', async () => {
    const disk = storageWith(stored)
    const storage = slowStorage(disk)
    const app = openApp(storage, defaults)
    app.stop()
    const events = record(app.feature$)
    await storage.drain()
    expect([app.state.get(), events, disk.writes]).toEqual([stored, ['restored'], []])
  })

  it('lets a new instance read only after the last one has flushed', async () => {
    const storage = slowStorage(memoryStorage())
    const first = openApp(storage, 0)
    await storage.drain()
    first.state.set(1)
    first.stop()
    const second = openApp(storage, 0)
    await storage.drain()
    expect(second.state.get()).toBe(1)
  })
})

it.each([
  ['persist', persist],
  ['persistJson', persistJson],
])('%s lets go of a state that has stopped, while its storage lives on', async (_, feature) => {
  const storage = storageWith({ list: ['a'] })
  function use() {
    const app = openApp(storage, { list: [] }, { feature })
    app.state.update({ list: ['b'] })
    app.stop()
    return new WeakRef(app.state.get().list)
  }
  expect([await isCollected(use()), reopen(storage, {})]).toEqual([true, { list: ['b'] }])
})
