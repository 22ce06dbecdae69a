import { createState } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import { expectSilence, expectWarning } from './warnings'

const SIZE = 20_000
const createRows = (size = SIZE) => Array.from({ length: size }, (_, id) => ({ id, done: false, tags: [] }))
const byKey = (rows, prefix = 'k') => Object.fromEntries(rows.map((row) => [prefix + row.id, row]))

const shapes = {
  'an array': [(rows) => rows, 'big[0]'],
  'a Map': [(rows) => new Map(rows.map((row) => [row.id, row])), 'big[0]'],
  'a dictionary': [byKey, 'big.k0'],
  'a collection': [entities, 'big.rows[…]'],
}

/** How many of `rows` the checks look at during `work`. Each look asks a snapshot's WeakMap for the row. */
function countLooks(rows, work) {
  const isRow = new Set(rows)
  const { get } = WeakMap.prototype
  let looks = 0
  WeakMap.prototype.get = function (key) {
    if (isRow.has(key)) looks++
    return get.call(this, key)
  }
  try {
    work()
  } finally {
    WeakMap.prototype.get = get
  }
  return looks
}

describe.each(Object.entries(shapes))('%s of 20,000 rows', (_, [create, firstRow]) => {
  it('has only a few hundred of them looked at by each creation, read and write', () => {
    const rows = createRows(2 * SIZE)
    const [first, second] = [create(rows.slice(0, SIZE)), create(rows.slice(SIZE))]
    let state
    const steps = [
      () => (state = createState({ big: first, count: 0 })),
      () => state.get(),
      () => state.update({ count: 1 }),
      () => state.update({ count: 1 }),
      () => state.update({ big: second }),
    ]
    // A row is asked for a few times in each look.
    const looks = steps.map((step) => countLooks(rows, step))
    expect(Math.min(...looks)).toBeGreaterThan(300)
    expect(Math.max(...looks)).toBeLessThan(5000)
  })

  it('is checked to the depth of its rows, also beside another long list', () => {
    const rows = createRows()
    const state = createState({ other: createRows(), big: create(rows) }, { name: 'large' })
    rows[0].tags.push('new')
    state.get()
    expectWarning(`at ${firstRow}.tags,`)
  })

  it('is checked beyond its first rows', () => {
    const rows = createRows()
    const state = createState({ big: create(rows) }, { name: 'large' })
    rows[100].done = true
    state.get()
    expectWarning('state "large" was changed in place', '.done,')
  })
})

it('finds a change to a row of a large collection whose ids are text', () => {
  const rows = createRows().map((row) => ({ ...row, id: `r${row.id}` }))
  const issues = collection(createState(entities([]), { name: 'issues' }))
  issues.setAll(rows)
  for (const row of rows) row.done = true
  issues.update('r1', { tags: ['new'] })
  expectWarning('state "issues"', 'at rows[…].done,')
})

it.each([
  ['an array', (rows) => rows, (state) => state.select(10_000)],
  ['a dictionary', byKey, (state) => state.nest('k10000')],
  ['a collection', entities, (state) => collection(state).row(10_000)],
])('finds a change to a selected row in the middle of %s', (_, create, select) => {
  const row = select(createState(create(createRows()), { name: 'large' }))
  row.get().done = true
  row.get()
  expectWarning('state "large', 'changed in place, at done,')
})

it('checks a large value in depth for only a few of many reads in a row', () => {
  const rows = createRows()
  const state = createState(rows)
  const forOne = countLooks([rows[100]], state.get)
  const forMany = countLooks([rows[100]], () => Array.from({ length: 100 }, state.get))
  expect(forMany / forOne).toBeLessThan(20)
})

describe('a huge dictionary', () => {
  it('has its keys listed once, and those of its copies never', () => {
    // In a browser, the checks cannot tell a proxy from what it stands for.
    const builtins = jest.spyOn(process, 'getBuiltinModule').mockReturnValue({})
    let library
    jest.isolateModules(() => (library = jest.requireActual('@rx-facade/js')))
    builtins.mockRestore()
    let listings = 0
    const counted = (object) =>
      new Proxy(object, { ownKeys: (target) => (listings++, Reflect.ownKeys(target)) })

    const first = byKey(createRows(), 'once')
    const state = library.createState({ byId: counted(first) })
    state.get()
    state.update({ byId: counted({ ...first, added: {} }) })
    state.get()
    expect(listings).toBe(1)
  })

  it('is not searched for a key that an updater left out', () => {
    createState(byKey(createRows())).update(({ k5: _, ...rest }) => rest)
    expectSilence()
  })

  it('is not reported for growing into one by a write', () => {
    const state = createState({ byId: byKey(createRows(4000), 'grown') })
    state.update(({ byId }) => ({ byId: { ...byId, added: {} } }))
    state.get()
    expectSilence()
  })

  it('is reported for growing into one in place', () => {
    const state = createState({ byId: {} })
    Object.assign(state.get().byId, byKey(createRows(), 'filled'))
    state.get()
    expectWarning('at byId,')
  })
})
