import { createState, defineFacade, getBaseline, getDefaults } from '@rx-facade/js'
import { persist } from '@rx-facade/js/persist'
import { failingBatch } from '../../../../../tests/support/history'
import { captureErrors, record } from '../../../../../tests/support/observe'
import { memoryStorage } from '../../../../../tests/support/storage'

const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

const exposing = (initial, more) =>
  defineFacade({ name: 'test', initial, setup: (context) => ({ own: context.state, ...more?.(context) }) })
const cart = exposing(() => ({ items: [] }))
const shop = exposing(
  () => ({ user: null, theme: 'light', cart: cart.initial() }),
  ({ mount }) => ({ cart: mount('cart', cart) }),
)
const ada = () => ({ user: 'Ada', theme: 'blue', cart: { items: ['tea'] } })

it('gives the defaults with initial applied, and not the state that the instance was created with', () => {
  const { own } = shop.create({ state: ada(), initial: { theme: 'dark' } })
  expect(getBaseline(own)).toEqual({ ...ada(), theme: 'dark' })
  own.reset()
  const defaults = { user: null, theme: 'dark', cart: { items: [] } }
  expect([own.get(), getDefaults(own), getBaseline(own)]).toEqual(Array(3).fill(defaults))
})

it('gives a mounted child, or one key, its own part of them', () => {
  const app = shop.create({ state: ada() })
  app.cart.own.reset()
  app.own.nest('user').reset()
  expect([app.state.get(), getBaseline(app.own)]).toEqual(Array(2).fill({ ...shop.initial(), theme: 'blue' }))
})

it("gives a child on a key that was added later its definition's", () => {
  const app = exposing(
    () => ({}),
    ({ mount }) => ({ mount }),
  ).create()
  app.own.update({ extra: { items: ['tea'] } })
  app.mount('extra', cart).own.nest('items').reset()
  expect(app.state.get()).toEqual({ extra: { items: [] } })
})

class Cart {
  items = []
}

class Tally {
  #count = 0
  add = () => ++this.#count
}

it.each([
  ['an array', () => [], (list) => list.push(1), (list) => list.length],
  ['an object', () => ({ deep: {} }), ({ deep }) => (deep.a = 1), ({ deep }) => Object.keys(deep).length],
  ['a Map', () => new Map([[1, []]]), (map) => map.get(1).push(1), (map) => map.get(1).length],
  ['a Set', () => new Set(), (set) => set.add(1), (set) => set.size],
  ['a Date', () => new Date(0), (date) => date.setTime(1), Number],
  ['an instance', () => new Cart(), ({ items }) => items.push(1), ({ items }) => items.length],
  ['private data', () => new Tally(), (tally) => tally.add(), (tally) => tally.add() - 1],
])('drops a change made in place to %s, each time', (_, create, change, measure) => {
  const { own } = exposing(() => ({ value: create() })).create()
  for (let time = 0; time < 2; time++) {
    change(own.get().value)
    own.reset()
    expect(measure(own.get().value)).toBe(0)
  }
})

it('is silent for keys that were not touched, so a subscriber may reset', () => {
  const { own } = exposing(() => {
    const ring = { tags: new Set(['a']), cart: new Cart(), note: undefined, holes: Array(2) }
    return { user: null, ring: Object.assign(ring, { ring }) }
  }).create()
  const rings = record(own.select('ring'))
  own.subscribe(({ user }) => user || own.reset())
  own.update({ user: 'Ada' })
  own.update({ user: null })
  expect(rings).toHaveLength(1)
})

it('takes defaults that are nested deeper than the call stack goes', () => {
  const createChain = () => Array.from({ length: 20_000 }).reduce((next) => ({ next }), null)
  const { own } = exposing(() => ({ count: 0, chain: createChain() })).create()
  own.update({ count: 1 })
  own.reset()
  expect(own.get().count).toBe(0)
})

it('is taken back whole by a batch that fails', () => {
  const { own } = shop.create({ state: ada() })
  failingBatch(own.reset)
  expect([own.get(), getBaseline(own)]).toEqual([ada(), ada()])
})

describe('with persist', () => {
  function storageWith(key, value) {
    const storage = memoryStorage()
    const state = createState({})
    const subscription = persist(state, { key, storage }).subscribe()
    state.set(value)
    subscription.unsubscribe()
    return storage
  }

  it("takes neither a server's state nor a default that varies for an edit", () => {
    const stored = { user: 'Grace', theme: 'red', cart: { items: [] } }
    const hydrated = shop.create({ state: ada() }).own
    persist(hydrated, { key: 'k', storage: storageWith('k', stored) }).subscribe()
    let ids = 0
    const varying = exposing(() => ({ id: ++ids })).create().own
    persist(varying, { key: 'k', storage: storageWith('k', { id: 'stored' }) }).subscribe()
    expect([hydrated.get(), varying.get()]).toEqual([stored, { id: 'stored' }])
  })

  it.each([
    ['was reset', (state) => state.reset()],
    [
      'was stored under another key',
      (state, storage) => persist(state, { key: 'ada', storage }).subscribe().unsubscribe(),
    ],
  ])("does not give the next user a server's state that %s", (_, leave) => {
    const [{ own }, storage] = [shop.create({ state: ada() }), memoryStorage()]
    leave(own, storage)
    persist(own, { key: 'bob', storage }).subscribe()
    expect(own.get()).toEqual(shop.initial())
  })
})
