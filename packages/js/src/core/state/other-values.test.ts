import { connect, createState, deepMerge } from '@rx-facade/js'
import { createHistory } from '@rx-facade/js/history'
import { captureErrors, record } from '../../../../../tests/support/observe'

const errors = captureErrors()

class Money {
  #cents
  currency = 'EUR'
  constructor(cents) {
    this.#cents = cents
  }
  toString() {
    return `${this.#cents} ${this.currency}`
  }
}

// What a compiler and a minifier make of a private field.
const hidden = new WeakMap()
class CompiledMoney {
  currency = 'EUR'
  constructor(cents) {
    hidden.set(this, cents)
  }
  get cents() {
    return hidden.get(this)
  }
  toString() {
    return `${this.cents} ${this.currency}`
  }
}

class Point {
  constructor(fields) {
    Object.assign(this, fields)
  }
  get sum() {
    return this.x + this.y
  }
}

function expectRefusal(value, write, message, options) {
  const state = createState({ value }, options)
  const values = record(state)
  expect(() => write(state.nest('value'), state)).toThrow(message)
  expect([values.length, state.get().value === value]).toEqual([1, true])
}

it.each([
  ['Map', new Map([['a', 1]])],
  ['Set', new Set([1])],
  ['Uint8Array', new Uint8Array(2)],
  ['Date', new Date(0)],
])('refuses to write a key of a %s', (name, value) => {
  const message = `Cannot merge an instance of ${name}. Use set()`
  expectRefusal(value, (view) => view.nest('a').set(5), message)
  expectRefusal(value, (view) => view.nest('a').update(5), message)
  expectRefusal(value, (view) => view.nest('a').nest('b').set(5), message)
})

it('refuses a plain patch for a Map, under either merging rule and through connect', () => {
  const map = new Map([['a', 1]])
  expectRefusal(map, (view) => view.update({ a: 5 }), 'Cannot merge an instance of Map')
  expectRefusal(map, (_, root) => root.update({ value: { a: 5 } }), 'Cannot merge an instance of Map', {
    merge: deepMerge,
  })
  const state = createState(map)
  connect(state, 'a', [5]).subscribe()
  expect([state.get() === map, errors.length]).toEqual([true, 1])
})

it('keeps the class and the holes of an array whose item is written', () => {
  class List extends Array {}
  const state = createState(new List(3))
  state.nest(2).set('last')
  expect([state.get() instanceof List, Object.keys(state.get())]).toEqual([true, ['2']])
})

describe.each([Money, CompiledMoney, class Fee extends Money {}])('%p, which hides data,', (Class) => {
  it('is replaced by an update with another of its class', () => {
    const [root, nested] = [createState(new Class(5)), createState({ price: new Class(5) }).nest('price')]
    for (const state of [root, nested]) {
      const values = record(state)
      state.update(new Class(9))
      state.update(() => new Class(7))
      expect(values.map(String)).toEqual(['5 EUR', '9 EUR', '7 EUR'])
    }
  })

  it('is never copied', () => {
    const message = `Cannot merge an instance of ${Class.name}`
    const money = new Class(5)
    expectRefusal(money, (view) => view.update({ currency: 'USD' }), message)
    expectRefusal(money, (view) => view.nest('currency').set('USD'), message)
    expectRefusal(money, (_, root) => root.update({ value: { currency: 'USD' } }), message, {
      merge: deepMerge,
    })
    expectRefusal(money, (view) => createHistory(view, { pick: ['currency'] }), message)
    expectRefusal({ cents: 1 }, (view) => view.update(money), message)
  })
})

it('leaves a class that hides data to a merging rule of its own', () => {
  const state = createState(new CompiledMoney(5), { merge: (_, { cents }) => new CompiledMoney(cents) })
  state.nest('cents').update(9)
  expect(`${state.get()}`).toBe('9 EUR')
})

it('patches an instance with public fields: by key, by a partial instance and at depth', () => {
  const state = createState({ at: new Point({ x: 1, y: 1 }) }, { merge: deepMerge })
  state.nest('at').nest('x').set(2)
  state.nest('at').update(new Point({ y: 20 }))
  expect(state.get().at.sum).toBe(22)
  state.update({ at: { x: 5 } })
  expect(state.get().at.sum).toBe(25)
})

it('copies an instance with public fields, and is silent for an equal one', () => {
  class Counted extends Point {
    static #made = 0
    static count() {
      return ++this.#made
    }
  }
  const [state, draft] = [createState(new Counted({ x: 0 })), new Counted({ x: 1 })]
  const values = record(state.select('x'))
  state.update(draft)
  draft.x = 2
  state.update(draft)
  const changes = record(state.changes())
  state.update(new Counted({ x: 2 }))
  expect([values, changes]).toEqual([[0, 1, 2], []])
})

it('makes no hybrid of two classes', () => {
  class Line extends Point {
    get sum() {
      return 'of a line'
    }
  }
  class Fields {
    y = 5
  }
  const state = createState(new Point({ x: 1, y: 1 }))
  state.update(new Fields())
  expect(() => state.update(new Line({ length: 1 }))).toThrow('Cannot merge an instance of Line')
  expect(state.get().sum).toBe(6)
  state.update(new Line({ x: 1, y: 1 }))
  expect(state.get().sum).toBe('of a line')
  state.update(new (class Dot extends Point {})({ x: 2, y: 2 }))
  expect(state.get().sum).toBe(4)
})

it.each([new Blob([]), new DOMException('failed'), new Date(0), 'all'])(
  'lets a plain object follow %p',
  (value) => {
    const state = createState(value)
    state.update({ url: '/' })
    expect(state.get()).toEqual({ url: '/' })
  },
)

it.each(['lift', 'then', 'subscribe', 'constructor'])('takes a function under "%s" for data', (key) => {
  const [state, callback] = [createState({ other: 1 }), () => {}]
  state.update({ [key]: callback })
  state.update({ other: 2, lift: callback, subscribe: callback })
  expect([state.get()[key], state.get().other]).toEqual([callback, 2])
})

it('gives plain objects, with symbol keys and "__proto__" as data, however many updates come in a row', () => {
  const tag = Symbol()
  const state = createState({ a: 0 })
  for (const a of [1, 2, 3]) state.update({ a, [tag]: a })
  expect(state.get()).toStrictEqual({ a: 3, [tag]: 3 })
  state.update(JSON.parse('{"__proto__": {"admin": true}}'))
  for (const a of [4, 5]) state.update({ a })
  expect([JSON.stringify(state.get()), state.get().admin]).toEqual([
    '{"a":5,"__proto__":{"admin":true}}',
    undefined,
  ])
})
