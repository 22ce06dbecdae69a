import { createState } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import fc from 'fast-check'
import { Subject } from 'rxjs'
import { track } from '../../../../tests/support/history'
import { captureErrors } from '../../../../tests/support/observe'

const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

const skip = ({ label }) => label === 'server'
const asJson = (value) => JSON.parse(JSON.stringify(value))

/** The writers of a collection, on an array. */
function openArray(rows) {
  const history = track(createState({ rows }), { skip })
  const all = history.state.nest('rows')
  const without = (id) => all.get().filter((row) => row.id !== id)
  const insert = (row, at, label) => all.set(without(row.id).toSpliced(at, 0, row), label)
  const update = (id, patch, label) =>
    all.set(
      all.get().map((row) => (row.id === id ? { ...row, ...patch } : row)),
      label,
    )
  const remove = (id, label) => all.set(without(id), label)
  const move = (id, at, label) =>
    insert(
      all.get().find((row) => row.id === id),
      at,
      label,
    )
  return { ...history, list: { all, size: all.select('length'), insert, update, remove, move } }
}

function openCollection(rows) {
  const history = track(createState({ rows }), { skip })
  return { ...history, list: collection(history.state.nest('rows')) }
}

const kinds = [
  ['an array', 'id', openArray],
  ['a collection', 'id', (rows) => openCollection(entities(rows))],
  ['a collection by sku', 'sku', (rows) => openCollection(entities(rows, 'sku'))],
  ['a collection from JSON', 'sku', (rows) => openCollection(asJson(entities(rows, 'sku')))],
]

describe.each(kinds)('in %s', (_, idKey, open) => {
  const row = (id) => ({ [idKey]: id, x: 0, y: 0 })
  const edit = (id, patch) => (list, label) => list.update(id, patch, label)
  const insert = (id, at) => (list, label) => list.insert(row(id), at, label)
  const remove = (id) => (list, label) => list.remove(id, label)
  const move = (id, at) => (list, label) => list.move(id, at, label)
  /** Such as "a b12 c", where b has an x of 1 and a y of 2. */
  const show = (list) =>
    list.all
      .get()
      .map(({ [idKey]: id, x, y }) => (x || y ? `${id}${x}${y}` : id))
      .join(' ')

  it.each([
    ['a field of the same row', edit('b', { x: 1, y: 1 }), edit('b', { y: 2 }), 'a b02 c d', 'a b12 c d'],
    ['a new row', edit('b', { x: 1 }), insert('n', 0), 'n a b c d', 'n a b10 c d'],
    ['the removal of the edited row', edit('b', { x: 1 }), remove('b'), 'a c d', 'a c d'],
    ['a move of the edited row', edit('b', { x: 1 }), move('b', 3), 'a c d b', 'a c d b10'],
    ['a new row beside a new row', insert('m', 4), insert('n', 5), 'a b c d n', 'a b c d m n'],
    ['an edit of the new row', insert('m', 1), edit('m', { y: 2 }), 'a m02 b c d', 'a m02 b c d'],
    ['the removal of the new row', insert('m', 1), remove('m'), 'a b c d', 'a b c d'],
    ['a new row after a removal', remove('b'), insert('n', 0), 'n a b c d', 'n a c d'],
    ['a removal after a removal', remove('b'), remove('d'), 'a b c', 'a c'],
    ['a move after a removal', remove('b'), move('d', 0), 'd a b c', 'd a c'],
    ['an edit of the moved row', move('a', 2), edit('a', { y: 2 }), 'a02 b c d', 'b c a02 d'],
    ['a new row after a move', move('a', 2), insert('n', 4), 'a b c d n', 'b c a d n'],
    ['the removal of the moved row', move('a', 2), remove('a'), 'b c d', 'b c d'],
    ['a move of the moved row', move('a', 2), move('a', 3), 'b c d a', 'b c d a'],
  ])('undo and redo keep %s', (_, mine, theirs, undone, redone) => {
    const { list, undo, redo } = open([...'abcd'].map(row))
    mine(list)
    theirs(list, 'server')
    const seen = [undo, redo].map((travel) => (travel(), [show(list), list.size.get()]))
    expect(seen).toEqual([undone, redone].map((text) => [text, text.split(' ').length]))
  })

  it('agrees with a model in which a skipped write strikes its field from every step', () => {
    const write = fc.tuple(fc.constantFrom('edit', 'server'), fc.nat(2), fc.constantFrom('x', 'y'))
    const action = fc.oneof(write, write, fc.constantFrom(['undo'], ['redo'], ['add'], ['remove']))
    fc.assert(
      fc.property(fc.array(action, { maxLength: 30, size: 'max' }), (actions) => {
        const history = open([0, 1, 2].map(row))
        const { list, canUndo, canRedo } = history
        let rows = [0, 1, 2].map(row)
        const steps = { undo: [], redo: [] }
        actions.forEach(([kind, at, field], index) => {
          const value = index + 10
          if (kind === 'add') {
            list.insert(row(value), rows.length, 'server')
            rows.push(row(value))
          } else if (kind === 'remove' && rows.length > 3) {
            list.remove(rows[0][idKey], 'server')
            rows = rows.slice(1)
          } else if (kind in steps && steps[kind].length) {
            history[kind]()
            const step = steps[kind].pop()
            if (step.row) [step.row[step.field], step.value] = [step.value, step.row[step.field]]
            steps[kind === 'undo' ? 'redo' : 'undo'].push(step)
          } else if (field) {
            const row = rows[at]
            list.update(row[idKey], { [field]: value }, kind)
            if (kind === 'edit') {
              steps.undo.push({ row, field, value: row[field] })
              steps.redo = []
            } else {
              for (const step of [...steps.undo, ...steps.redo])
                if (step.row === row && step.field === field) step.row = undefined
            }
            row[field] = value
          }
          expect([list.all.get(), canUndo.get(), canRedo.get()]).toEqual([
            rows,
            steps.undo.length > 0,
            steps.redo.length > 0,
          ])
        })
      }),
      { seed: 7, numRuns: 100 },
    )
  })
})

it('keeps the whole order of an array in which a skipped write has moved an item', () => {
  const { list, undo } = openArray([0, 1, 2, 3, 4].map((id) => ({ id })))
  list.move(0, 2)
  list.move(4, 3, 'server')
  undo()
  expect(list.all.get().map(({ id }) => id)).toEqual([1, 2, 0, 4, 3])
})

describe('in a collection', () => {
  const numbered = (length) => Array.from({ length }, (_, id) => ({ id, x: 0 }))

  it('takes back a move, and keeps that of another row', () => {
    const { list, undo } = openCollection(entities(numbered(5)))
    list.move(0, 2)
    list.move(4, 3, 'server')
    undo()
    expect(list.ids.get()).toEqual([0, 1, 2, 4, 3])
  })

  it('appends after a row that redo has brought back', () => {
    const { list, undo, redo } = openCollection(entities(numbered(1)))
    list.upsert([{ id: 8 }, { id: 9 }])
    undo()
    list.update(0, { x: 1 }, 'server')
    redo()
    list.upsert({ id: 1 })
    expect(list.ids.get()).toEqual([0, 8, 9, 1])
  })

  it('puts a row back in its place after the whole value was replaced', () => {
    const { state, list, undo } = openCollection(
      entities(
        ['a', 'b', 'c'].map((sku) => ({ sku })),
        'sku',
      ),
    )
    list.remove('b')
    state.update(
      {
        rows: entities(
          ['m', 'n', 'a', 'c'].map((sku) => ({ sku })),
          'sku',
        ),
      },
      'server',
    )
    undo()
    expect(list.ids.get()).toEqual(['m', 'n', 'a', 'b', 'c'])
  })

  it('never records a pending change', () => {
    const { list, undo, redo } = openCollection(entities(numbered(3)))
    const request = list.optimistic(0, { x: 9 }, new Subject()).subscribe()
    list.update(1, { x: 1 })
    list.update(2, { x: 2 }, 'server')
    const seen = [undo, () => request.unsubscribe(), redo].map(
      (act) => (act(), list.all.get().map(({ x }) => x)),
    )
    expect(seen).toEqual([
      [9, 0, 2],
      [0, 0, 2],
      [0, 1, 2],
    ])
  })

  it.each([
    ['entities()', entities],
    ['plain data', (rows) => ({ ...entities(), rows })],
  ])('from %s, undo and redo neither list the rows nor read the others', (_, create) => {
    const read = new Set()
    const watch = (row) => new Proxy(row, { get: (_, key) => (read.add(row.id), row[key]) })
    const { state, list, undo, redo } = openCollection(create(numbered(5000).map(watch)))
    const listings = []
    state.select('rows').subscribe((value) => {
      if (Object.getOwnPropertyDescriptor(value, 'rows').get) listings.push(jest.spyOn(value, 'rows', 'get'))
    })
    list.update(7, { x: 1 })
    list.update(7, { y: 1 }, 'server')
    list.update(8, { x: 1 })
    list.update(9, { x: 1 }, 'server')
    read.clear()
    for (const travel of [undo, undo, redo, undo]) travel()
    expect([...read].filter((id) => id < 7 || id > 9)).toEqual([])
    expect(listings.flatMap(({ mock }) => mock.calls)).toEqual([])
    expect([7, 8, 9].map((id) => list.row(id).get())).toEqual([
      { id: 7, x: 0, y: 1 },
      { id: 8, x: 0 },
      { id: 9, x: 1 },
    ])
  })
})
