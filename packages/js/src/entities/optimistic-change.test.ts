import { batch } from '@rx-facade/js'
import { createHistory } from '@rx-facade/js/history'
import { firstValueFrom, lastValueFrom, NEVER, Observable, of, Subject } from 'rxjs'
import { isCollected } from '../../../../tests/support/collect'
import { numberedRows, openCollection, startChange } from '../../../../tests/support/entities'
import { captureErrors, record } from '../../../../tests/support/observe'

const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))
const [ROW] = numberedRows(1)
const DRAFT = { id: 'draft', title: 'typed' }
const SAVED = { id: 7, title: 'saved' }

const startCreating = (issues) =>
  startChange(
    issues,
    (list) => list.insert(DRAFT, 0),
    (list, saved) => list.replace(DRAFT.id, saved),
  )

it('runs the change once, on subscription, and shows it as one change that is not in the state', () => {
  const { state, issues } = openCollection()
  const [changes, lists, sizes] = [state.changes(), issues.ids, issues.size].map((each) => record(each))
  const change = jest.fn((list) => {
    list.remove([0, 1])
    list.insert(DRAFT, 0)
    list.update(DRAFT.id, ({ title }) => ({ title: `${title}!` }))
  })
  const change$ = issues.optimistic(change, NEVER)
  expect(change).not.toHaveBeenCalled()
  change$.subscribe()
  expect([changes, lists.slice(1), sizes]).toEqual([[], [['draft', 2]], [3, 2]])
  issues.update(2, { votes: 1 })
  expect([change.mock.calls.length, issues.row('draft').get().title]).toEqual([1, 'typed!'])
})

it("creates a row that takes the server's id, with no step between, as one step to undo", () => {
  const { state, issues, stored } = openCollection([ROW])
  const { undo, canUndo, features$ } = createHistory(state)
  features$.subscribe()
  const [lists, pending] = [record(issues.all), record(issues.isPending('draft'))]
  const { succeed, heard } = startCreating(issues)
  expect(canUndo.get()).toBe(false)
  succeed(SAVED)
  expect([lists, stored()]).toEqual([
    [[ROW], [DRAFT, ROW], [SAVED, ROW]],
    [SAVED, ROW],
  ])
  expect([heard, pending]).toEqual([
    [SAVED, 'done'],
    [false, true, false],
  ])
  undo()
  expect([stored(), canUndo.get()]).toEqual([[ROW], false])
})

it('leaves one row when the live feed is faster than the reply', () => {
  const { issues } = openCollection([ROW])
  const { succeed } = startCreating(issues)
  issues.upsert(SAVED)
  succeed(SAVED)
  expect(issues.all.get()).toEqual([SAVED, ROW])
})

it('lets the live feed replace the draft, which the reply then leaves alone', () => {
  const { issues, stored } = openCollection([ROW])
  const { succeed } = startCreating(issues)
  const lists = record(issues.all)
  issues.replace('draft', SAVED)
  succeed(SAVED)
  expect([lists.slice(1), stored()]).toEqual([[[SAVED, ROW]], [SAVED, ROW]])
})

it.each(['fail', 'unsubscribe'])('brings a removed row back in its place, as it is by then, on %s', (way) => {
  const { issues } = openCollection()
  const { fail, subscription } = startChange(issues, (list) => list.remove(1))
  issues.upsert({ id: 1, title: 'from the feed' })
  expect([issues.ids.get(), issues.isPending(1).get()]).toEqual([[0, 2], true])
  if (way === 'fail') fail()
  else subscription.unsubscribe()
  expect(issues.all.get().map(({ title }) => title)).toEqual(['row 0', 'from the feed', 'row 2'])
})

it('keeps pending rows at the ends of the list, and by their neighbours, whatever is written meanwhile', () => {
  const { issues } = openCollection()
  const { succeed } = startChange(issues, (list) => {
    list.insert({ id: 'between' }, 2)
    list.insert({ id: 'first' }, 0)
    list.upsert({ id: 'last' })
  })
  issues.setAll([{ id: 'a' }, { id: 'b' }, ...numberedRows(4)])
  issues.insert({ id: 'c' }, 0)
  issues.upsert({ id: 'd' })
  const lists = record(issues.ids)
  succeed()
  expect(lists).toEqual([['first', 'c', 'a', 'b', 0, 1, 'between', 2, 3, 'd', 'last']])
})

it('moves no row when two creations are answered out of turn', () => {
  const { issues } = openCollection([ROW])
  const [first, second] = ['a', 'b'].map((id) => startChange(issues, (list) => list.insert({ id }, 0)))
  const lists = record(issues.ids)
  second.succeed()
  first.succeed()
  expect(lists).toEqual([['b', 'a', 0]])
})

it('writes what a change did, though an earlier one that fails had done the same', () => {
  const { issues, stored } = openCollection()
  const change = (list) => [list.remove(0), list.update(1, { votes: 1 }), list.move(2, 0)]
  const [first, second] = [startChange(issues, change), startChange(issues, change)]
  first.fail()
  second.succeed()
  expect(stored().map(({ id, votes }) => [id, votes])).toEqual([
    [2, 0],
    [1, 1],
  ])
})

it('never undoes a later change that has succeeded', () => {
  const { issues, stored } = openCollection()
  const earlier = startChange(issues, (list) => [
    list.upsert([{ id: 0 }, { id: 1 }]),
    list.remove(2),
    list.upsert(DRAFT),
  ])
  startChange(issues, (list) => [
    list.remove(0),
    list.update([1, 'draft'], { votes: 1 }),
    list.insert({ id: 2 }, 0),
  ]).succeed()
  const expected = [{ id: 2 }, { id: 1, votes: 1 }, { ...DRAFT, votes: 1 }]
  expect(issues.all.get()).toEqual(expected)
  earlier.succeed()
  expect(stored()).toEqual(expected)
})

it('guesses at no reply, and waits for the request to complete', () => {
  const { issues, stored } = openCollection([ROW])
  const save = jest.fn()
  const { request } = startChange(issues, (list) => list.update(0, { votes: 1 }), save)
  request.next('half way')
  request.next({ id: 0, votes: 5 })
  expect(stored()).toEqual([ROW])
  request.complete()
  expect([stored(), save.mock.calls.map(([, reply]) => reply)]).toEqual([
    [{ ...ROW, votes: 1 }],
    [{ id: 0, votes: 5 }],
  ])
})

it.each([
  ['a promise', () => Promise.resolve(SAVED)],
  ['a stream', () => of(SAVED)],
  ['an array', () => [SAVED]],
])('has saved once when firstValueFrom or lastValueFrom resolves, for %s', async (_, createRequest) => {
  for (const resolve of [firstValueFrom, lastValueFrom]) {
    const { issues, stored } = openCollection([])
    const save = jest.fn((list, saved) => list.replace('draft', saved))
    await resolve(issues.optimistic((list) => list.upsert(DRAFT), createRequest(), save))
    expect([stored(), save.mock.calls.length]).toEqual([[SAVED], 1])
  }
})

it("has written when a promise's value is heard", async () => {
  const { issues, stored } = openCollection([])
  const change$ = issues.optimistic((list) => list.upsert(DRAFT), Promise.resolve())
  expect(await new Promise((resolve) => change$.subscribe(() => resolve(stored())))).toEqual([DRAFT])
})

it('shows nothing and sends nothing if the change throws', () => {
  const { issues } = openCollection()
  const [lists, send, error] = [record(issues.ids), jest.fn(), jest.fn()]
  issues.optimistic((list) => [list.remove(0), list.insert({}, 0)], new Observable(send)).subscribe({ error })
  expect([lists.length, send.mock.calls, `${error.mock.calls[0]}`]).toEqual([
    1,
    [],
    expect.stringContaining('has no "id"'),
  ])
})

it('writes nothing, and passes the error on, if save throws', () => {
  const { issues, stored } = openCollection([ROW])
  const { succeed, heard } = startCreating(issues)
  succeed({ ok: true })
  expect([issues.all.get(), stored(), heard[1]]).toEqual([
    [ROW],
    [ROW],
    expect.stringContaining('has no "id"'),
  ])
})

it('refuses a write after the change has returned, and a save that is no function', () => {
  const { issues } = openCollection()
  let kept
  startChange(issues, (list) => (kept = list))
  expect(() => kept.remove(0)).toThrow('The change of optimistic() must write before it returns.')
  expect(() => issues.optimistic(() => {}, NEVER, 'label')).toThrow('optimistic() needs a function as save')
})

it('lifts a draft on a reset, and neither shows nor saves it for the next user', async () => {
  const { state, issues, stored } = openCollection([])
  issues.upsert(ROW)
  const { succeed } = startChange(
    issues,
    (list) => list.upsert({ ...DRAFT }),
    (list, saved) => list.upsert(saved),
  )
  const reference = new WeakRef(issues.row('draft').get())
  const lists = record(issues.ids)
  state.reset()
  expect(await isCollected(reference)).toBe(true)
  succeed(SAVED)
  expect([lists.slice(1), stored()]).toEqual([[[]], []])
})

it.each([
  [(state) => state.reset(), []],
  [(state) => state.nest('issues').reset(), []],
  [(state) => state.nest('note').reset(), [7]],
  [() => openCollection().state.reset(), [7]],
  [(state) => expect(() => batch(() => [state.reset(), JSON.parse('{')])).toThrow('JSON'), [7]],
])('lifts the draft of an empty list if its rows are reset: %s', (reset, ids) => {
  const { state, issues } = openCollection([])
  const { succeed } = startCreating(issues)
  reset(state)
  expect(issues.size.get()).toBe(ids.length)
  succeed(SAVED)
  expect(issues.ids.get()).toEqual(ids)
})

it('lets go of a collection once its changes are over', async () => {
  function use() {
    const { issues, stored } = openCollection()
    startCreating(issues).fail()
    return new WeakRef(stored()[0])
  }
  expect(await isCollected(use())).toBe(true)
})

it('keeps a change that begins after a reset, in the same batch', () => {
  const { state, issues } = openCollection([])
  issues.upsert(ROW)
  startCreating(issues)
  batch(() => [state.reset(), startChange(issues, (list) => list.upsert(SAVED))])
  expect(issues.ids.get()).toEqual([7])
})

describe('a pending edit of a row that is replaced', () => {
  it.each([
    ['a patch', (list) => list.update('draft', { title: 'mine' }), [{ id: 7, title: 'mine' }]],
    ['a whole row', (list) => list.upsert({ id: 'draft', title: 'mine' }), [{ id: 7, title: 'mine' }]],
    ['a removal', (list) => list.remove('draft'), []],
  ])('follows it to its new id: %s', (_, change, rows) => {
    const { issues, stored } = openCollection([])
    const [creating, editing] = [startCreating(issues), startChange(issues, change)]
    creating.succeed(SAVED)
    expect([issues.all.get(), stored(), issues.isPending(7).get()]).toEqual([rows, [SAVED], true])
    editing.succeed()
    expect([stored(), issues.isPending(7).get()]).toEqual([rows, false])
  })

  it('takes the row that its request gives under the new id, in the short form', () => {
    const { issues, stored } = openCollection([DRAFT])
    const request = new Subject()
    issues.optimistic('draft', { title: ' mine ' }, request).subscribe()
    issues.replace('draft', SAVED)
    request.next({ id: 7, title: 'mine' })
    request.next({ id: 7, title: 'and again' })
    expect([stored(), issues.isPending(7).get()]).toEqual([[{ id: 7, title: 'and again' }], false])
  })

  it('stays with the old id if the batch fails', () => {
    const { issues, stored } = openCollection([DRAFT])
    const { succeed } = startChange(issues, (list) => list.update('draft', { title: 'mine' }))
    const lists = record(issues.all)
    expect(() => batch(() => [issues.replace('draft', SAVED), issues.all.get(), JSON.parse('{')])).toThrow(
      'JSON',
    )
    expect(lists).toHaveLength(1)
    succeed()
    expect(stored()).toEqual([{ id: 'draft', title: 'mine' }])
  })

  it('ends with a draft that is refused', () => {
    const { issues } = openCollection([])
    const creating = startCreating(issues)
    startChange(issues, (list) => list.update('draft', { title: 'mine' }))
    creating.fail()
    issues.upsert(DRAFT)
    expect([issues.all.get(), issues.isPending('draft').get()]).toEqual([[DRAFT], false])
  })
})

describe('a row that is read and written back', () => {
  const changes = {
    patch: (list) => list.update(0, { votes: 1 }),
    'whole row': (list) => list.upsert({ id: 0 }),
    draft: (list) => list.insert(DRAFT, 1),
    removal: (list) => list.remove(1),
    move: (list) => list.move(0, 1),
  }

  it.each(Object.keys(changes))('brings no pending %s into the state, through setAll', (name) => {
    const { issues, stored } = openCollection()
    const { fail } = startChange(issues, changes[name])
    const shown = issues.all.get()
    issues.setAll([SAVED, ...shown])
    expect([issues.all.get(), stored()]).toEqual([
      [SAVED, ...shown],
      [SAVED, ...numberedRows(3)],
    ])
    fail()
    expect(issues.all.get()).toEqual([SAVED, ...numberedRows(3)])
  })

  it.each([
    (list, row) => list.upsert(row),
    (list, row) => list.merge(row),
    (list, row) => list.insert(row, 0),
    (list, row) => list.replace(0, row),
    (list, row) => list.update(0, row),
    (list, row) => list.nest(0).set({ ...row }),
    (list, row) => startChange(list, (list) => list.insert(row, 0)).succeed(),
  ])('commits nothing: %s', (writeBack) => {
    const { issues, stored } = openCollection()
    issues.optimistic(0, { votes: 1 }, NEVER).subscribe()
    writeBack(issues, issues.row(0).get())
    expect(stored()).toEqual(numberedRows(3))
  })

  it("does not stop a server's equal row, or its list without a row, from being written", () => {
    const { issues } = openCollection()
    const { fail } = startChange(issues, (list) => [changes.patch(list), changes.removal(list)])
    const fromServer = issues.all.get().map((row) => ({ ...row }))
    issues.setAll(fromServer)
    fail()
    expect(issues.all.get()).toEqual(fromServer)
  })
})
