import { batch, createState, derive } from '@rx-facade/js'
import { record } from '../../../../../tests/support/observe'

const fail = () => {
  throw new Error('failed')
}

it('announces a batch once, after its last write, and returns its result', () => {
  const [a, b] = [createState(0), createState(0)]
  const sum = derive([a, b], (x, y) => x + y)
  const [sums, changes] = [record(sum), record(a.changes())]
  const inside = batch(() => {
    a.set(1)
    batch(() => b.set(2))
    a.set(3)
    return [sum.get(), sums.length, changes.length]
  })
  expect(inside).toEqual([5, 1, 0])
  expect(sums).toEqual([0, 5])
  expect(changes.map(({ current }) => current)).toEqual([1, 3])
})

it('restores every state and derived result, tells nobody and rethrows', () => {
  const [a, b] = [createState({ n: 0 }), createState(0)]
  const pair = derive([a, b], (x, y) => [x.n, y])
  const [values, pairs, changes] = [record(a), record(pair), record(a.changes())]
  const work = () => {
    a.nest('n').set(1)
    batch(() => b.set(1))
    pair.get()
    fail()
  }
  expect(() => batch(work)).toThrow('failed')
  expect(a.get()).toBe(values[0])
  expect(pair.get()).toBe(pairs[0])
  expect([values.length, pairs.length, changes.length]).toEqual([1, 1, 0])
  b.set(2)
  expect(pairs[1]).toEqual([0, 2])
})

it('takes back only an inner batch whose error was caught', () => {
  const state = createState({ a: 0, b: 0 })
  const changes = record(state.changes())
  batch(() => {
    state.update({ a: 1 })
    expect(() => batch(() => fail(state.update({ a: 2, b: 2 })))).toThrow('failed')
  })
  expect(changes.map(({ current }) => current)).toEqual([{ a: 1, b: 0 }])
  expect(state.get()).toEqual({ a: 1, b: 0 })
})

it('corrects one who subscribed inside a batch that then failed', () => {
  const state = createState(0)
  let values
  const work = () => {
    state.set(1)
    values = record(state.select((n) => n * 10))
    fail()
  }
  expect(() => batch(work)).toThrow('failed')
  expect(values).toEqual([10, 0])
})

it('corrects one who read and subscribed inside a batch that then wrote the old value back', () => {
  const state = createState({ n: 0 })
  const tenfold = state.select('n').select((n) => n * 10)
  record(state.select('n'))
  const values = batch(() => {
    state.update({ n: 1 })
    tenfold.get()
    const heard = record(tenfold)
    state.update({ n: 0 })
    return heard
  })
  expect(values).toEqual([10, 0])
})
