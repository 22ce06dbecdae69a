import { batch, createState, defineFacade, getServerValue } from '@rx-facade/js'
import { devtools } from '@rx-facade/js/devtools'
import { collection, entities } from '@rx-facade/js/entities'
import { createHistory } from '@rx-facade/js/history'
import { forget, persist } from '@rx-facade/js/persist'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Subject } from 'rxjs'
import { numberedRows, openCollection } from '../../../../tests/support/entities'
import { captureErrors, record } from '../../../../tests/support/observe'
import { installPanel } from '../../../../tests/support/redux-panel'
import { memoryStorage, openApp, reopen, settle, storageWith } from '../../../../tests/support/storage'
import { fakePage, openTab, quiesce } from '../../../../tests/support/tabs'

const errors = captureErrors()
fakePage()
afterEach(() => expect(errors).toEqual([]))

it('undoes writes and batches, and never a pending edit', () => {
  const { state, issues } = openCollection()
  const { undo, redo, canUndo, features$ } = createHistory(state)
  features$.subscribe()
  const request = new Subject()
  issues.optimistic(1, { votes: 9 }, request).subscribe()
  expect(canUndo.get()).toBe(false)
  const [votes, ids] = [record(issues.row(1).select('votes')), record(issues.ids)]
  batch(() => {
    issues.remove(0)
    issues.move(2, 0)
  })
  undo()
  redo()
  request.complete()
  undo()
  expect(ids).toEqual([
    [0, 1, 2],
    [2, 1],
    [0, 1, 2],
    [2, 1],
  ])
  expect(votes).toEqual([9, 0])
})

it('shows rows in DevTools, travels there, and imports what it exported', () => {
  const panel = installPanel()
  const { state, issues } = openCollection([{ id: 1 }])
  const subscription = devtools({ app: state }).subscribe()
  issues.upsert({ id: 'b' })
  issues.optimistic(1, { votes: 1 }, new Subject()).subscribe().unsubscribe()
  expect(panel.types()).toEqual(['@@INIT', 'app/upsert'])
  expect(panel.steps[1].state.app.issues).toEqual({
    entities: 1,
    idKey: 'id',
    rows: [{ id: 1 }, { id: 'b' }],
  })
  const exported = panel.export()
  panel.jump(0)
  expect(issues.ids.get()).toEqual([1])
  panel.import(exported)
  issues.upsert({ id: 3 })
  expect(issues.ids.get()).toEqual([1, 'b', 3])
  subscription.unsubscribe()
})

const board = defineFacade({
  name: 'board',
  initial: () => ({ issues: entities([{ id: 'welcome' }]) }),
  setup: ({ state }) => ({ issues: collection(state.nest('issues')), reset: state.reset }),
})

it.each([
  ['JSON', (value) => JSON.parse(JSON.stringify(value))],
  ['a spread', ({ issues }) => ({ issues: { ...issues } })],
])('hydrates a facade through %s, and resets it', (_, send) => {
  const server = board.create({ initial: { issues: entities(numberedRows(3)) } })
  server.issues.move(2, 0)
  const { issues, reset } = board.create({ state: send(server.state.get()) })
  expect(issues.all.get()).toEqual(server.issues.all.get())
  issues.upsert({ id: '2' })
  expect(issues.ids.get()).toEqual([2, 0, 1, '2'])
  reset()
  expect(issues.ids.get()).toEqual(['welcome'])
})

it('is silent when a facade resets it untouched', () => {
  const { state, reset } = board.create()
  const values = record(state)
  reset()
  expect(values).toHaveLength(1)
})

describe('persisted', () => {
  // Users have text like this in their browsers. Never edit it: a new format gets a new fixture beside it.
  const fixture = readFileSync(join(__dirname, 'fixtures/format-1.json'), 'utf8')
  const defaults = { issues: entities([{ id: 'welcome' }]), stock: entities([], 'sku') }
  const issues = [{ id: 2, due: new Date(0) }, { id: '2', labels: ['ui'] }, { id: '__proto__' }]
  const stock = [{ sku: 'tea', count: 3 }]

  it('opens format 1', () => {
    const { state } = openApp(memoryStorage({ app: fixture }), defaults)
    expect(collection(state.nest('issues')).all.get()).toEqual(issues)
    expect(collection(state.nest('stock')).row('tea').get()).toEqual(stock[0])
  })

  it('writes format 1', () => {
    const storage = storageWith({ issues: entities(issues), stock: entities(stock, 'sku') }, defaults)
    expect(JSON.parse(storage.texts.app).data).toEqual(JSON.parse(fixture).data)
  })

  it('stores writes and no pending edit, and is emptied by forget', async () => {
    const storage = memoryStorage()
    const rows = collection(openApp(storage, defaults).state.nest('issues'))
    rows.setAll([{ id: 1 }])
    rows.optimistic(1, { title: 'pending' }, new Subject()).subscribe()
    const creating = rows.optimistic((list) => list.insert({ id: 'draft' }, 0), new Subject()).subscribe()
    rows.update(1, { votes: 1 })
    await settle()
    expect(reopen(storage, defaults).issues.rows).toEqual([{ id: 1, votes: 1 }])
    creating.unsubscribe()
    await forget({ key: 'app', storage })
    expect(rows.all.get()).toEqual([{ id: 'welcome' }])
  })

  it('opens the other rows if one could not be stored', () => {
    const storage = storageWith(
      {
        issues: entities([
          new (class {
            id = 1
          })(),
          { id: 2 },
        ]),
      },
      defaults,
    )
    expect(errors.splice(0)).toHaveLength(1)
    expect(collection(openApp(storage, defaults).state.nest('issues')).ids.get()).toEqual([2])
  })

  it('takes a field named id for data like any other, under another idKey', async () => {
    const disk = storageWith({ stock: entities([{ sku: 'a', id: 1 }], 'sku') }, defaults)
    const tabs = [openTab(disk, defaults), openTab(disk, defaults)]
    await quiesce(disk, tabs)
    const [ours, theirs] = tabs.map(({ state }) => collection(state.nest('stock')))
    ours.update('a', { id: 7 })
    theirs.update('a', { count: 1 })
    await quiesce(disk, tabs)
    expect(ours.all.get()).toEqual([{ sku: 'a', id: 7, count: 1 }])
  })

  it('migrates from an array', () => {
    const storage = storageWith({ issues }, { issues: [] })
    const migrate = (stored) => ({ issues: entities(stored.issues) })
    const { state, stop } = openApp(storage, defaults, { version: 2, migrate })
    expect(collection(state.nest('issues')).all.get()).toEqual(issues)
    stop()
    expect(reopen(storage, defaults, { version: 2 }).issues.rows).toEqual(issues)
  })

  it('hydrates with the rows from before the restore', () => {
    const state = createState(defaults)
    const rows = collection(state.nest('issues'))
    const views = [rows.ids, rows.where(() => true), rows.row(2)]
    persist(state, { key: 'app', storage: memoryStorage({ app: fixture }) }).subscribe()
    const restored = views.map((view) => view.get())
    expect(views.map(getServerValue)).toEqual([['welcome'], ['welcome'], undefined])
    rows.update('2', { labels: [] })
    expect(views.map((view) => view.get())).toEqual(restored)
    expect(restored).toEqual([[2, '2', '__proto__'], [2, '2', '__proto__'], issues[0]])
  })

  it.each(['id', 'sku'])('tells only the row that another tab changed, with idKey %s', async (idKey) => {
    const [disk, defaults] = [memoryStorage(), { rows: entities([], idKey) }]
    const tabs = [openTab(disk, defaults), openTab(disk, defaults)]
    const [ours, theirs] = tabs.map(({ state }) => collection(state.nest('rows')))
    ours.setAll([1, 2, 3].map((id) => ({ [idKey]: id, tags: [] })))
    await quiesce(disk, tabs)
    const heard = [1, 2, 3].map((id) => record(ours.row(id)))
    theirs.update(2, { votes: 1 })
    theirs.move(3, 0)
    await quiesce(disk, tabs)
    expect([ours.ids.get(), heard.map(({ length }) => length)]).toEqual([
      [3, 1, 2],
      [1, 2, 1],
    ])
  })
})
