import { batch, createState, derive, getServerValue, withOrigin } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import { createHistory } from '@rx-facade/js/history'
import { numberedRows, openCollection, startChange } from '../../../../tests/support/entities'
import { captureErrors, record } from '../../../../tests/support/observe'

const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))
const [ROW] = numberedRows(1)

describe('insert, merge, replace and update', () => {
  it.each([
    [[{ id: 'a' }], 0, ['a', 0, 1, 2]],
    [[{ id: 'a' }, { id: 'b' }], 1, [0, 'a', 'b', 1, 2]],
    [[{ id: 'a' }], 99, [0, 1, 2, 'a']],
    [[{ id: 'a' }], -1, ['a', 0, 1, 2]],
    [[{ id: 0 }], 1, [1, 0, 2]],
    [[{ id: 2 }, { id: 'a' }, { id: 0 }], 1, [1, 2, 'a', 0]],
  ])('inserts %j at %d', (rows, index, ids) => {
    const { issues } = openCollection()
    issues.insert(rows, index)
    expect(issues.ids.get()).toEqual(ids)
    expect(rows.map(({ id }) => issues.row(id).get())).toEqual(rows)
  })

  it('keeps the order through thousands of inserts into one gap', () => {
    const { issues, stored } = openCollection()
    const expected = [0, 1, 2]
    for (let id = 3; id < 2000; id += 2) {
      issues.insert([{ id }, { id: id + 1 }], 2)
      expected.splice(2, 0, id, id + 1)
    }
    expect(stored().map(({ id }) => id)).toEqual(expected)
  })

  it('merges into the rows that are there, and appends the others', () => {
    const { issues } = openCollection([{ id: 1, title: 'old', body: 'text' }])
    issues.merge([{ id: 2 }, { id: 1, title: 'new' }])
    expect(issues.all.get()).toEqual([{ id: 1, title: 'new', body: 'text' }, { id: 2 }])
  })

  it.each([
    [1, [0, 1, 2]],
    ['a', [0, 'a', 2]],
    [2, [0, 2]],
    [0, [0, 2]],
  ])("replaces row 1 by row %j, in row 1's place and in one write", (id, ids) => {
    const { state, issues } = openCollection()
    const changes = record(state.changes())
    issues.replace(1, { id })
    expect([issues.ids.get(), issues.row(id).get(), changes.length]).toEqual([ids, { id }, 1])
  })

  it('keeps a held row that is newer', () => {
    const rows = [{ id: 'draft' }, { id: 1 }, { id: 2, version: 5 }]
    const { issues } = openCollection(rows, { isStale: (a, b) => a.version < b.version })
    issues.merge({ id: 2, version: 4, title: 'old' })
    issues.insert({ id: 2, version: 4 }, 1)
    issues.replace('draft', { id: 2, version: 4 })
    expect(issues.all.get()).toEqual([rows[2], rows[1]])
  })

  it('updates several rows in one write', () => {
    const { state, issues } = openCollection()
    const changes = record(state.changes())
    issues.update([0, 2, 9], ({ id }) => ({ votes: id + 1 }))
    expect([issues.all.get().map(({ votes }) => votes), changes.length]).toEqual([[1, 0, 3], 1])
  })

  it('writes nothing for what changes nothing', () => {
    const { state, issues } = openCollection([{ id: 0, tags: ['a'], n: 1 }, { id: 1 }])
    const changes = record(state.changes())
    issues.insert([], 0)
    issues.insert({ id: 1 }, 1)
    issues.merge({ id: 0, tags: ['a'] })
    issues.replace(1, { id: 1 })
    issues.replace(9, { id: 10 })
    issues.update([], { n: 2 })
    expect(changes).toEqual([])
  })

  it('labels each write', () => {
    const { state, issues } = openCollection([])
    const changes = record(state.changes())
    for (const label of [undefined, 'mine']) {
      issues.insert({ id: 1 }, 0, label)
      issues.merge({ id: 1, n: 1 }, label)
      issues.replace(1, { id: 2 }, label)
    }
    expect(changes.map(({ label }) => label).join(' ')).toBe('insert merge replace mine mine mine')
  })

  it.each([
    [(list) => list.insert({ id: 5 }), 'insert() needs a whole number as index, but got undefined.'],
    [(list) => list.insert({ id: 5 }, 0.5), 'insert() needs a whole number as index, but got 0.5.'],
    [(list) => list.insert({ id: 5 }, NaN), 'insert() needs a whole number as index, but got NaN.'],
    [
      (list) => list.insert([{ id: 5 }, {}], 0),
      'insert() needs rows with a string or a finite number as "id"',
    ],
    [(list) => list.merge([{ id: 0, votes: 1 }, { votes: 1 }]), 'row 1 has no "id"'],
    [(list) => list.replace(0, { title: 'x' }), 'replace() needs rows with'],
    [(list) => list.replace(undefined, ROW), 'replace() needs a string or a finite number as id'],
    [(list) => list.update([0, null], { votes: 1 }), 'update() needs a string or a finite number as id'],
    [
      (list) => list.update([0, 1], { id: 0, votes: 1 }),
      `update() cannot change a row's "id". Use replace().`,
    ],
    [(list) => list.nest(9), 'nest() found no row with the id 9.'],
    [(list) => list.nest(0).set({ id: 5 }), `cannot change a row's "id".`],
    [(list) => list.nest(0).set({ votes: 5 }), 'has no "id"'],
    [(list) => list.isPending(), 'isPending() needs a string or a finite number as id'],
  ])('refuses %s', (misuse, message) => {
    const { state, issues } = openCollection()
    const before = state.get()
    expect(() => misuse(issues)).toThrow(message)
    expect(state.get()).toBe(before)
  })
})

describe('the row of a state', () => {
  it('follows the id and its row, and is never behind either', () => {
    const { issues } = openCollection()
    const id = createState(undefined)
    const row = issues.row(id)
    const seen = record(derive([id, row], (id, row) => `${id}: ${row?.title}`))
    id.set(1)
    issues.update(1, { title: 'one' })
    issues.update(2, { title: 'two' })
    batch(() => {
      id.set(2)
      issues.update(2, { title: 'second' })
      expect(row.get().title).toBe('second')
    })
    issues.update(2, { title: 'again' })
    issues.remove(2)
    issues.upsert({ id: 2, title: 'back' })
    expect(seen).toEqual([
      'undefined: undefined',
      '1: row 1',
      '1: one',
      '2: second',
      '2: again',
      '2: undefined',
      '2: back',
    ])
  })

  it('joins two collections, and an edit visits only the followers of its row', () => {
    const customers = openCollection(numberedRows(100)).issues
    const invoices = openCollection(numberedRows(100).map(({ id }) => ({ id, customerId: 99 - id }))).issues
    const visits = []
    for (const id of invoices.ids.get()) {
      customers
        .row(invoices.row(id).select('customerId'))
        .select((customer) => visits.push([id, customer.id]))
        .subscribe()
    }
    visits.length = 0
    customers.update(3, { votes: 1 })
    invoices.update(5, { customerId: 3 })
    customers.update(94, { votes: 1 })
    expect(visits).toEqual([
      [96, 3],
      [5, 3],
    ])
  })

  it('lets go of its id and its row with its last subscriber', () => {
    const { issues } = openCollection()
    const readId = jest.fn((id) => id)
    const id = createState(0)
    const row = issues.row(id.select(readId))
    row.subscribe().unsubscribe()
    id.set(1)
    expect(readId).toHaveBeenCalledTimes(1)
    const titles = record(row.select('title'))
    issues.update(1, { title: 'one' })
    expect(titles).toEqual(['row 1', 'one'])
  })

  it('hydrates with the row from before a restore', () => {
    const { issues } = openCollection()
    const row = issues.row(createState(0))
    withOrigin({ name: 'disk', isRestore: true }, () => issues.update(0, { votes: 1 }))
    expect([getServerValue(row), row.get().votes]).toEqual([ROW, 1])
  })
})

describe('nest', () => {
  it('writes its row, through every writer of a state', () => {
    const { state, issues, stored } = openCollection()
    const row = issues.nest(0)
    const [values, labels] = [record(row), record(state.changes())]
    row.update(function vote({ votes }) {
      return { votes: votes + 1 }
    })
    row.nest('title').set('new', 'mine')
    row.set({ id: 0 })
    expect(stored()[0]).toEqual({ id: 0 })
    row.reset()
    issues.update(1, { votes: 1 })
    expect(values).toEqual([ROW, { ...ROW, votes: 1 }, { id: 0, title: 'new', votes: 1 }, { id: 0 }, ROW])
    expect(labels.map(({ label }) => label)).toEqual(['vote', 'mine', 'update', 'reset', 'update'])
  })

  it.each([true, false])(
    'keeps its last value and writes nothing until its row is back (subscribed: %s)',
    (isSubscribed) => {
      const { issues } = openCollection()
      const row = issues.nest(0)
      if (isSubscribed) row.subscribe()
      row.update({ votes: 1 })
      issues.remove(0)
      row.update({ votes: 2 })
      row.nest('title').set('ghost')
      row.reset()
      expect([row.get(), issues.ids.get()]).toEqual([{ ...ROW, votes: 1 }, [1, 2]])
      issues.upsert({ id: 0, votes: 7 })
      row.update({ title: 'back' })
      expect(row.get()).toEqual({ id: 0, votes: 7, title: 'back' })
    },
  )

  it('tells the writes to its row alone, so that the row can have an undo of its own', () => {
    const { issues, stored } = openCollection()
    const { undo, features$ } = createHistory(issues.nest(0))
    features$.subscribe()
    issues.update(0, { votes: 1 })
    issues.update(1, { votes: 2 })
    undo()
    expect(stored().map(({ votes }) => votes)).toEqual([0, 2, 0])
  })

  it('shows a pending patch, and writes only what was changed', () => {
    const { issues, stored } = openCollection([{ ...ROW, note: 'x' }])
    const row = issues.nest(0)
    const change = startChange(issues, (list) => list.update(0, { title: 'pending', isSaving: true }))
    row.nest('votes').set(1)
    row.update((now) => ({ ...now, votes: now.votes + 1 }))
    const { note, ...others } = row.get()
    row.set(others)
    expect(row.get()).toEqual({ id: 0, title: 'pending', votes: 2, isSaving: true })
    change.fail()
    expect([row.get(), ...stored()]).toEqual([
      { ...ROW, votes: 2 },
      { ...ROW, votes: 2 },
    ])
  })

  it('edits a row that is only pending, which is then written as edited', () => {
    const { issues, stored } = openCollection([])
    const change = startChange(issues, (list) => list.upsert(ROW))
    const row = issues.nest(0)
    row.update({ votes: 1 })
    expect(() => batch(() => [row.update({ votes: 2 }), JSON.parse('{')])).toThrow('JSON')
    expect([row.get().votes, stored()]).toEqual([1, []])
    change.succeed()
    expect(stored()).toEqual([{ ...ROW, votes: 1 }])
  })
})

describe('a collection whose key is removed', () => {
  function openBoard() {
    const state = createState({ boards: {} })
    state.update({ boards: { a: entities(numberedRows(2)) } })
    return { state, issues: collection(state.nest('boards').nest('a')) }
  }

  it('is an empty list, and its pending changes are lifted for good', () => {
    const { state, issues } = openBoard()
    const save = jest.fn()
    const changes = [
      startChange(issues, (list) => list.update(0, { votes: 1 }), save),
      startChange(issues, (list) => list.insert({ id: 'draft' }, 0), save),
    ]
    const views = [issues.ids, issues.where(() => true), issues.size, issues.row(0), issues.isPending(0)].map(
      (view) => record(view),
    )
    state.nest('boards').set({})
    for (const { succeed } of changes) succeed()
    expect(views.map((values) => values.slice(1))).toEqual([[[]], [[]], [0], [undefined], [false]])
    expect([state.get(), save.mock.calls]).toEqual([{ boards: {} }, []])
  })

  it('stays removed through writes that change nothing, and shows the rows of a key that is back', () => {
    const { state, issues } = openBoard()
    const lists = record(issues.ids)
    state.reset()
    issues.update(0, { votes: 1 })
    issues.remove(0)
    issues.setAll([])
    expect(state.get()).toEqual({ boards: {} })
    state.update({ boards: { a: entities([{ id: 7 }]) } })
    expect(lists).toEqual([[0, 1], [], [7]])
  })
})
