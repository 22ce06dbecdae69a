import { createState, derive, shallowEqual } from '@rx-facade/js'
import { of } from 'rxjs'
import { isCollected } from '../../../../../tests/support/collect'
import { captureErrors, record } from '../../../../../tests/support/observe'

const errors = captureErrors()

it('selects a path, and gives undefined through a missing branch', () => {
  const state = createState({ user: null, other: 0 })
  const cities = record(state.select('user', 'address', 'city'))
  state.update({ user: { address: { city: 'Oslo' } } })
  state.update({ other: 1 })
  state.update({ user: {} })
  expect(cities).toEqual([undefined, 'Oslo', undefined])
})

it('reads another key once per write, however many have selected it', () => {
  let reads = 0
  const withCounter = (b) => ({
    b,
    get a() {
      reads++
      return 0
    },
  })
  const state = createState(withCounter(0))
  // All made before any is subscribed, as a render of many rows does.
  Array.from({ length: 100 }, () => state.select('a')).forEach(record)
  const next = withCounter(1)
  reads = 0
  state.set(next)
  expect(reads).toBe(1)
})

it('is lazy, and computes once per change with or without subscribers', () => {
  const state = createState({ a: 1, b: 1 })
  const double = jest.fn((a) => [a * 2])
  const doubled = state.select('a').select(double)
  state.update({ a: 2 })
  expect(double).not.toHaveBeenCalled()
  expect(doubled.get()).toBe(doubled.get())
  const [first, second] = [record(doubled), record(doubled)]
  state.update({ b: 2 })
  state.update({ a: 3 })
  expect(first).toEqual([[4], [6]])
  expect(second[1]).toBe(first[1])
  expect(double.mock.calls).toEqual([[2], [3]])
})

it('never shows a diamond half an update', () => {
  const source = createState(1)
  const join = jest.fn((a, b) => a + b)
  const deep = source.select((n) => n * 10).select((n) => n * 10)
  const values = record(derive([source, deep], join))
  source.set(2)
  expect(values).toEqual([101, 202])
  expect(join).toHaveBeenCalledTimes(2)
})

it('keeps the old result while equals holds', () => {
  const state = createState({ a: 1, b: 1 })
  const picked = state.select(({ a }) => ({ a }), shallowEqual)
  const values = record(picked)
  state.update({ b: 2 })
  expect(picked.get()).toBe(values[0])
  state.update({ a: 2 })
  expect(values).toEqual([{ a: 1 }, { a: 2 }])
})

it('reports a throwing selector once, rethrows in get, and goes on with the next good value', () => {
  const state = createState({ name: 'a' })
  const name = state.select((user) => user.name)
  const upper = name.select((text) => text.toUpperCase())
  const [names, uppers] = [record(name), record(upper)]
  state.set(null)
  const late = record(upper)
  expect(errors).toEqual([expect.any(TypeError)])
  expect(() => upper.get()).toThrow(errors[0])
  state.set({ name: 'b' })
  expect([names, uppers, late]).toEqual([['a', 'b'], ['A', 'B'], ['B']])
})

it('carries a chain of 1,000 derivations', () => {
  const source = createState(0)
  const one = createState(1)
  let last = source
  for (let i = 0; i < 1000; i++) last = derive([last, one], (a, b) => a + b)
  const values = []
  const subscription = last.subscribe((value) => values.push(value))
  source.set(1)
  subscription.unsubscribe()
  source.set(2)
  expect([values, last.get(), errors]).toEqual([[1000, 1001], 1002, []])
})

it('can be collected once nobody subscribes, and not before', async () => {
  const state = createState({ a: { b: 1 } })
  const subscribe = (staysSubscribed) => {
    const selector = (b) => b
    const subscription = derive([state.select('a', 'b').select(selector), state], (b) => b).subscribe()
    if (!staysSubscribed) subscription.unsubscribe()
    return new WeakRef(selector)
  }
  const [dropped, kept] = [subscribe(false), subscribe(true)]
  expect([await isCollected(dropped), kept.deref()]).toEqual([true, expect.any(Function)])
  expect(state.get()).toEqual({ a: { b: 1 } })
})

it('refuses a source that is no state', () => {
  expect(() => derive([of(1)], (n) => n)).toThrow('derive() needs an array of states')
})
