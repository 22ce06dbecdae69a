import { connect, createState, deepMerge, defineFacade, toState } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import { createHistory } from '@rx-facade/js/history'
import { transformSync } from 'esbuild'
import { of } from 'rxjs'
import ts from 'typescript'
import { expectSilence, expectWarning } from './warnings'

const compilers = {
  'as written': (code) => code,
  minified: (code) => transformSync(code, { minify: true }).code,
  'by esbuild for ES2017': (code) => transformSync(code, { target: 'es2017' }).code,
  'by TypeScript for ES2017': (code) => ts.transpile(code, { target: ts.ScriptTarget.ES2017 }),
}
const HELPERS = `const id = 'tea', jam = 'tea', pickBy = (object) => omit(object, id), same = { jam: 2 }
  const omit = (object, key) => Object.fromEntries(Object.entries(object).filter(([each]) => each !== key))
  const clamp = ({ jam }) => ({ jam: Math.max(jam, 0) })`

describe.each(Object.entries(compilers))('an updater, %s,', (_, compile) => {
  const load = (source) => {
    const result = {}
    new Function('result', compile(`${HELPERS}; result.updater = ${source}`))(result)
    return result.updater
  }
  const createStock = (options?) => createState({ tea: 1, jam: 2, oil: 3 }, { name: 'stock', ...options })

  it.each([
    '({ tea, ...rest }) => rest',
    '({ [id]: gone, ...rest }) => rest',
    '({ tea, ...rest }) => ({ ...rest, jam: 5 })',
    '(stock) => { const { [id]: gone, ...rest } = stock; return rest }',
    'function drop(stock) { const copy = { ...stock }; delete copy[id]; return copy }',
    'stock => Object.fromEntries(Object.entries(stock).filter(([key]) => key !== id))',
    '(stock) => omit(stock, id)',
    '({ [jam]: oil, ...rest }) => rest',
    '(stock) => { const copy = { ...stock }; delete copy[id]; /* keep { jam, oil } */ return copy }',
    '(stock) => { const copy = {}; for (const key in stock) if (key !== id) copy[key] = stock[key]; return copy }',
    '(stock) => { const { tea, ...rest } = stock; return { ...rest, [id + 2]: tea } }',
    '(stock) => pickBy(stock)',
  ])('is found to leave out a key: %s', (source) => {
    const state = createStock()
    state.update(load(source))
    state.update(load(source))
    expectWarning('state "stock" left out the key "tea"', 'set()')
    expect(state.get().tea).toBe(1)
  })

  it.each([
    '({ jam }) => ({ jam: jam + 1 })',
    '({ jam, oil }) => ({ jam, oil })',
    '(stock) => ({ jam: Math.max(stock.jam, 0) })',
    '(stock) => ({ [id]: stock[id] })',
    '(stock) => clamp(stock)',
    '(stock) => ({ ...stock })',
    '(stock) => ({ jam: Object.keys(stock).length - 1 })',
    '(stock) => (Object.keys(stock).length ? {} : { jam: 0 })',
    '() => same',
    '(stock) => Object.fromEntries(Object.entries(stock).filter(([, count]) => count > 9))',
    '(stock) => { /* without the rest of the stock */ return { [id]: stock[id] } }',
    '(stock) => ({ jam: "omit stock".length, [id]: stock[id] })',
    '({ jam, ...rest }) => ({ jam: omit(rest, id).oil, [id]: rest[id] })',
    '(stock) => { const patch = {}; if (stock.jam > 5) patch.rest = omit(stock, id); return patch }',
    '() => ({})',
    '(stock) => { const patch = { ...same, extra: stock.tea }; delete patch.extra; return patch }',
    '({ jam, ...rest }) => ({ jam: jam + rest.oil })',
  ])('may give a part: %s', (source) => {
    createStock().update(load(source))
    createStock({ merge: deepMerge }).update(load(source))
    expectSilence()
  })
})

it('finds a key left out through a nested view, a reducer or a helper, and the last key', () => {
  const createBoard = () => createState({ byId: { k1: {}, k2: {}, k3: {} } }, { name: 'board' }).nest('byId')
  connect(createBoard(), of('k1'), (rows, id) => {
    const { [id]: _, ...rest } = rows
    return rest
  }).subscribe()
  expectWarning('state "board.byId" left out the key "k1"')
  const prune = ({ k2: _, ...rest }) => rest
  createBoard().update((rows) => prune(rows))
  expectWarning('"k2"')
  createState({ k1: 1 }).update(({ k1: _, ...rest }) => rest)
  expectWarning('"k1"')
})

it("finds a key deleted from a deep copy, and from a collection's row", () => {
  createState({ k1: {}, k2: {} }).update((rows) => {
    const copy = JSON.parse(JSON.stringify(rows))
    delete copy.k1
    return copy
  })
  expectWarning('"k1"')
  const rows = collection(createState(entities([{ id: 1, due: 2, title: 'a' }]), { name: 'tasks' }))
  rows.update(1, ({ title }) => ({ title }))
  expectSilence()
  rows.update(1, ({ due: _, ...row }) => row)
  expectWarning('a row in state "tasks" left out the key "due"', 'upsert()')
})

it('lets a custom merge, a patch of the parent and set() delete a key', () => {
  const drop = ({ tea: _, ...rest }) => rest
  createState({ tea: 1, jam: 2 }, { merge: (_, patch) => patch }).update(drop)
  const state = createState({ stock: { tea: 1, jam: 2 }, note: '' })
  state.update(({ stock: { tea: _, ...stock } }) => ({ stock }))
  state.set({ stock: {} })
  connect(
    createState({ id: 1, name: 'a', age: 1 }),
    of({ id: 1, name: 'a' }),
    (_, { id: _id, ...patch }) => patch,
  ).subscribe()
  expectSilence()
})

describe('a function given to set()', () => {
  it('is stored, with one warning', () => {
    const count = createState({ count: 0 }, { name: 'counter' }).nest('count')
    const next = (value) => value + 1
    count.set(next)
    expect(count.get()).toBe(next)
    count.set(1)
    count.set(next)
    expectWarning('set() got a function for state "counter.count", which held a number', 'update()')
  })

  it('is found in an empty state that has held data', () => {
    const user = createState({ name: 'Ada' }, { name: 'user' })
    user.set(null)
    user.set((value) => value)
    expectWarning('set() got a function for state "user"')
  })

  it('names the key of a mounted facade', () => {
    const child = defineFacade({
      name: 'child',
      initial: () => ({ n: 0 }),
      setup: ({ state }) => ({ set: state.set }),
    })
    const setup = ({ mount }) => ({ left: mount('left', child) })
    defineFacade({ name: 'app', initial: () => ({ left: child.initial() }), setup })
      .create()
      .left.set(() => {})
    expectWarning('state "app.left"')
  })

  it('is fine for a state that is empty, or has held one', () => {
    for (const initial of [undefined, null, () => {}]) {
      createState(initial).set(() => {})
      createState({ onSave: initial })
        .nest('onSave')
        .set(() => {})
    }
    const label = createState<unknown>(() => 'a')
    const { undo, features$ } = createHistory(label)
    features$.subscribe()
    label.set('b')
    undo()
    label.set('c')
    label.set(() => 'd')
    toState(
      of(() => {}),
      'none',
    ).subscribe()
    expectSilence()
  })
})
