import { createState, shallowEqual } from '@rx-facade/js'
import { isObservable, of, tap } from 'rxjs'
import { record } from '../../../../../tests/support/observe'

describe('update', () => {
  it('merges one level, immutably', () => {
    const initial = Object.freeze({ a: 1, nested: { x: 1, y: 1 }, kept: [] })
    const state = createState(initial)
    state.update({ nested: { x: 2 } })
    state.update(({ a }) => ({ a: a + 1 }))
    expect(state.get()).toEqual({ a: 2, nested: { x: 2 }, kept: [] })
    expect(state.get().kept).toBe(initial.kept)
  })

  it.each([
    [1, 0],
    ['a', ''],
    [true, false],
    [null, { a: 1 }],
    [[1, 2], [3]],
    [new Map([[1, 1]]), new Map()],
    [new Set([1]), new Set()],
    [new Date(0), new Date(1)],
  ])('replaces %p', (initial, next) => {
    const state = createState(initial)
    state.update(next)
    expect(state.get()).toBe(next)
  })

  it.each([null, undefined, () => null, () => undefined])('ignores the patch %p', (patch) => {
    const states = [createState({ a: 1 }), createState(1)]
    states.forEach((state) => state.update(patch))
    expect(states.map((state) => state.get())).toEqual([{ a: 1 }, 1])
  })

  it('keeps the class of an instance, and symbol keys', () => {
    const tag = Symbol()
    class Point {
      x = 1
      double() {
        return this.x * 2
      }
    }
    const state = createState(new Point())
    state.update({ x: 2 })
    state.update({ [tag]: true })
    expect([state.get().double(), state.get()[tag]]).toEqual([4, true])
  })

  it('treats __proto__ and constructor as data', () => {
    const state = createState({})
    const paths = [state.select('__proto__'), state.select('constructor'), state.select('toString')]
    expect(paths.map((path) => path.get())).toEqual([undefined, undefined, undefined])
    state.update(JSON.parse('{"__proto__": {"admin": true}, "constructor": 1}'))
    state.nest('__proto__').update({ more: true })
    expect(Object.getPrototypeOf(state.get())).toBe(Object.prototype)
    expect([state.get().admin, {}.more]).toEqual([undefined, undefined])
    expect(paths.map((path) => path.get())).toEqual([{ admin: true, more: true }, 1, undefined])
  })

  it('keeps a write made inside the updater', () => {
    const state = createState({ a: 0, b: 0 })
    state.update(() => {
      state.update({ a: 1 })
      return { b: 1 }
    })
    expect(state.get()).toEqual({ a: 1, b: 1 })
  })

  it.each([
    [Promise.resolve({ a: 2 }), /promise.*connect/],
    [async () => ({ a: 2 }), /promise.*connect/],
    [of({ a: 2 }), /Observable.*connect/],
    ['text', /needs an object.*set\(\)/],
    [[2], /needs an object.*set\(\)/],
    [() => JSON.parse('{'), SyntaxError],
  ])('refuses %p and leaves the state intact', (patch, error) => {
    const state = createState({ a: 1 })
    const values = record(state)
    expect(() => state.update(patch)).toThrow(error)
    state.update({ a: 3 })
    expect(values).toEqual([{ a: 1 }, { a: 3 }])
  })
})

it('keeps the object and tells nobody when a write changes nothing', () => {
  const initial = { a: NaN, list: [1], user: { name: 'Ada' } }
  const state = createState(initial)
  const [values, changes] = [record(state), record(state.changes())]
  state.update({ a: NaN })
  state.update({})
  state.update(false)
  state.set({ ...initial })
  state.nest('list').update([1])
  state.nest('user').update({ name: 'Ada' })
  state.nest('user').set({ name: 'Ada' })
  state.reset()
  expect(state.get()).toBe(initial)
  expect([values.length, changes.length]).toEqual([1, 0])
})

it('replaces with set, also by null, and goes back with reset', () => {
  const state = createState({ a: 1, b: 1 })
  const values = record(state)
  state.set({ a: 1 })
  state.set(null)
  state.reset()
  expect(values).toEqual([{ a: 1, b: 1 }, { a: 1 }, null, { a: 1, b: 1 }])
})

it('works detached, and takes no array index for a label', () => {
  const { get, update, set, asObservable, changes } = createState({ a: 0 })
  const [values, log] = [record(asObservable()), record(changes())]
  of({ a: 1 }).pipe(tap(update)).subscribe()
  Array.of({ a: 2 }, { a: 3 }).forEach(update)
  Array.of({ a: 4 }, { a: 5 }).forEach(set)
  expect(values.map(({ a }) => a)).toEqual([0, 1, 2, 3, 4, 5])
  expect(get()).toEqual({ a: 5 })
  expect(log.map(({ label }) => label)).toEqual(Array(5).fill(undefined))
})

it('has no writer on a read-only view, an Observable or a selection', () => {
  const state = createState({ a: 1 })
  for (const view of [state.readOnly(), state.asObservable(), state.select('a')]) {
    expect(isObservable(view)).toBe(true)
    expect(['update', 'set', 'reset', 'nest', 'next'].filter((name) => name in view)).toEqual([])
  }
})

describe('nest', () => {
  it('reads and writes at any depth, and keeps other branches', () => {
    const other = {}
    const state = createState({ other, rows: [{ cell: { x: 1, y: 1 } }, other] })
    const cell = state.nest('rows').nest(0).nest('cell')
    const values = record(cell.select('x'))
    cell.update(({ x }) => ({ x: x + 1 }))
    cell.nest('y').set(5)
    expect(state.get()).toEqual({ other, rows: [{ cell: { x: 2, y: 5 } }, other] })
    expect(state.get().rows[1]).toBe(other)
    expect(values).toEqual([1, 2])
  })

  it('resets its own key only', () => {
    const state = createState({ a: 0, b: 0 })
    state.update({ a: 1, b: 1 })
    state.nest('a').reset()
    expect(state.get()).toEqual({ a: 0, b: 1 })
  })

  it('creates a missing branch', () => {
    const state = createState({})
    state.nest('user').nest('name').set('Ada')
    state.nest('theme').nest('dark').update(true)
    expect(state.get()).toEqual({ user: { name: 'Ada' }, theme: { dark: true } })
  })
})

describe('changes', () => {
  it('gives every write in order with its label, also those that subscribers skip', () => {
    const state = createState(0)
    const [all, named] = [record(state.changes()), record(state.changes('double'))]
    state.subscribe((value) => value === 1 && state.set(2, 'fix'))
    const double = (value) => value * 2
    state.set(1)
    state.update(double)
    state.update(double, 'again')
    state.reset()
    expect(all).toEqual([
      { label: undefined, previous: 0, current: 1 },
      { label: 'fix', previous: 1, current: 2 },
      { label: 'double', previous: 2, current: 4 },
      { label: 'again', previous: 4, current: 8 },
      { label: 'reset', previous: 8, current: 0 },
    ])
    expect(named).toEqual([all[2]])
  })

  it('gives a nested view the writes to its key, wherever they were made', () => {
    const state = createState({ a: 0, b: 0 })
    const changes = record(state.nest('a').changes())
    state.update({ b: 1 })
    state.update({ a: 1 }, 'outer')
    state.nest('a').set(2, 'inner')
    expect(changes).toEqual([
      { label: 'outer', previous: 0, current: 1 },
      { label: 'inner', previous: 1, current: 2 },
    ])
  })
})

it('lets merge alter or veto a patch, also one to a nested view, but not set', () => {
  const merge = (current, patch) => (patch.n < 0 ? current : { ...current, n: Math.round(patch.n) })
  const state = createState({ n: 0 }, { merge })
  const values = record(state)
  state.update({ n: -1 })
  state.nest('n').update(-1)
  state.update({ n: 0.2 })
  state.nest('n').update(1.4)
  state.set({ n: -5 })
  expect(values).toEqual([{ n: 0 }, { n: 1 }, { n: -5 }])
})

it.each([
  [{ a: NaN }, { a: NaN }, true],
  [[1, 2], [1, 2], true],
  [Object.create(null), {}, true],
  [{ a: undefined }, { b: undefined }, false],
  [{ a: 1 }, { a: 1, b: 1 }, false],
  [{ a: {} }, { a: {} }, false],
  [[1], { 0: 1, length: 1 }, false],
  [[1], [1, 2], false],
  [new Date(0), new Date(1), false],
  [new Map([[1, 1]]), new Map(), false],
  [null, {}, false],
])('shallowEqual(%p, %p) is %p', (a, b, expected) => {
  expect([shallowEqual(a, b), shallowEqual(b, a)]).toEqual([expected, expected])
})
