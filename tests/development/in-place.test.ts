import { batch, createState, deepMerge, defineFacade, derive, toState } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import { createHistory } from '@rx-facade/js/history'
import { persist } from '@rx-facade/js/persist'
import { query } from '@rx-facade/js/query'
import { QueryClient } from '@tanstack/query-core'
import { JSDOM } from 'jsdom'
import { html } from 'lit'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { Subject } from 'rxjs'
import { record } from '../support/observe'
import { memoryStorage } from '../support/storage'
import { expectSilence, expectWarning } from './warnings'

class Point {
  x = 0
}
class Counter {
  count = 0
  add() {
    this.count++
  }
}

const createShop = (options = {}) =>
  createState(
    {
      list: [2, 1],
      user: { name: 'Ada', address: { city: 'Paris' } },
      prices: new Map([['tea', { net: 1 }]]),
      tags: new Set(['new']),
      due: new Date(0),
      point: new Point(),
      note: '',
    },
    { name: 'shop', ...options },
  )

const changes = {
  list: (value) => value.list.push(3),
  'list[0]': (value) => value.list.sort(),
  'user.address.city': (value) => (value.user.address.city = 'Rome'),
  user: (value) => delete value.user.name,
  prices: (value) => value.prices.set('jam', {}),
  'prices.tea.net': (value) => value.prices.get('tea').net++,
  tags: (value) => value.tags.clear(),
  'due.time': (value) => value.due.setFullYear(2000),
  'point.x': (value) => value.point.x++,
}
const uses = {
  read: (state) => state.get(),
  'read of another key': (state) => state.select('note').get(),
  subscriber: (state) => state.subscribe(() => {}),
  write: (state) => state.update({ note: 'a' }),
  'write that changes nothing': (state) => state.update({ note: '' }),
  replacement: (state) => state.set({}),
}

describe.each(Object.entries(uses))('the next %s', (_, use) => {
  it.each(Object.entries(changes))('finds a change at %s', (path, change) => {
    const state = createShop()
    change(state.get())
    use(state)
    expectWarning('state "shop" was changed in place', `at ${path},`, 'Write a changed copy')
  })
})

it.each([
  ['the same object', (value) => value],
  ['the same array', ({ list }) => ({ list })],
  ['a copy', ({ list }) => ({ list: [...list] })],
  ['nothing', () => {}],
])('finds an updater that mutates and returns %s', (_, result) => {
  for (const options of [{}, { merge: deepMerge }]) {
    createShop(options).update((value) => (value.list.push(3), result(value)))
    expectWarning('at list,')
  }
})

it("finds Svelte's binding, which mutates and sets the same object", () => {
  const user = createShop().nest('user')
  const [shown] = record(user)
  shown.name = 'Bob'
  user.set(shown)
  expectWarning('state "shop"', 'at user.name,', 'nest(')
})

it('warns once for a state, and once for all instances of a facade', () => {
  const state = createShop()
  for (const change of Object.values(changes)) change(state.get())
  state.get().list.pop()
  state.get()
  expectWarning('"shop"')
  const rows = defineFacade({ name: 'rows', initial: () => ({ list: [] }), setup() {} })
  for (const { state } of [rows.create(), rows.create()]) {
    state.get().list.push(1)
    state.get()
  }
  expectWarning('state "rows"')
})

it('describes a state without a name', () => {
  const state = createState({ list: [], note: '' })
  state.get().list.push(1)
  state.get()
  expectWarning('an unnamed state (an object with the keys list, note)', 'createState(value, { name })')
})

it.each([
  ['read', (_, doubled) => doubled.get()],
  ['write', (state) => state.update({ note: 'a' })],
])("finds a change to a selector's own result at the next %s", (_, use) => {
  const state = createShop()
  const doubled = state.select('list').select((list) => list.map((item) => item * 2))
  doubled.get().reverse()
  use(state, doubled)
  expectWarning('a selection of state "shop.list" was changed in place')
})

it('finds a subscriber that sorts what it hears', () => {
  const state = createShop()
  derive([state.select('list')], (list) => [...list]).subscribe((list) => list.length > 2 && list.sort())
  state.select((value) => [value.note]).subscribe(() => {})
  state.update({ list: [3, 2, 1] })
  state.update({ list: [] })
  expectWarning('a selection of state "shop.list"')
})

it('finds a stream that gives one object again, changed', () => {
  const source$ = new Subject()
  toState(source$, []).subscribe()
  const list = [1]
  source$.next(list)
  list.push(2)
  source$.next(list)
  expectWarning('a state from toState()')
})

it('finds a change to a row of a collection', () => {
  const state = createState({ issues: entities([{ id: 7, title: 'a' }]) }, { name: 'board' })
  collection(state.nest('issues')).row(7).get().title = 'b'
  state.get()
  expectWarning('state "board"', 'at issues.rows[…].title,')
})

it('names only the state, though history and persistence hold its values too', () => {
  const state = createShop()
  createHistory(state).features$.subscribe()
  const saving = persist(state, { key: 'k', storage: memoryStorage(), pick: ['list'] }).subscribe()
  state.update({ list: [1] })
  state.get().list.push(2)
  state.update({ note: 'a' })
  saving.unsubscribe()
  expectWarning('state "shop"')
})

it('leaves an instance with methods to itself, until it is written back changed', () => {
  const counter = new Counter()
  const state = createState({ counter, note: '' }, { name: 'tally' })
  counter.add()
  state.update((value) => value)
  state.update({ note: 'a' })
  state.update({ counter })
  counter.add()
  state.get()
  expectSilence()
  state.update({ counter })
  expectWarning('at counter.count,')
})

it('finds an updater that mutates an instance with methods, which is the whole value', () => {
  const state = createState(Object.assign(new Counter(), { list: [], note: '' }))
  state.update(({ list, note }) => (list.push(1), { list, note }))
  expectWarning('at list,')
})

describe('is silent about', () => {
  it('an object that changes while it is out of the state', () => {
    const draft = { text: 'a' }
    const state = createState({ draft })
    const selected = state.select((value) => [value.draft])
    selected.get()
    state.update({ draft: null })
    draft.text = 'b'
    state.get()
    selected.get()
    state.update({ draft })
    const refused = { text: 'c' }
    expect(() => batch(() => (state.update({ draft: refused }), JSON.parse('{')))).toThrow()
    refused.text = 'd'
    state.update({ draft: refused })
    expectSilence()
  })

  it('things with a life of their own', () => {
    const { document } = new JSDOM().window
    const held = {
      node: document.createElement('p'),
      subject: new Subject(),
      controller: new AbortController(),
      element: createElement('p', null, createElement('b')),
      template: html`${{}}`,
      bytes: new Uint8Array(1),
      notANumber: NaN,
      noDate: new Date(NaN),
    }
    const state = createState(held)
    Object.assign(held.node, { textContent: 'a', mark: 1 })
    Object.assign(held.template.values[0], { value: held.node })
    held.subject.subscribe()
    held.controller.abort()
    renderToString(createElement('div', null, held.element, held.element))
    for (const [key, value] of Object.entries(state.get())) state.update({ [key]: value })
    expectSilence()
  })

  it('a selector that throws', () => {
    const text = createState('[]')
    const parsed = text.select(JSON.parse)
    const stop = jest.spyOn(console, 'error').mockImplementation(() => {})
    parsed.subscribe()
    for (const value of ['{', '[1]', '}', '[2]']) text.set(value)
    stop.mockRestore()
    expectSilence()
  })

  it("what a query's options hold", () => {
    const meta = { calls: 0 }
    const result = query(new QueryClient(), { queryKey: ['a'], meta, enabled: false })
    result.get()
    meta.calls++
    result.get()
    expectSilence()
  })
})

it('calls no getter, trap or method of a value, freezes nothing and copes with cycles', () => {
  const called = jest.fn()
  const spy = { get: called, enumerable: true }
  class Prices extends Map {}
  for (const key of ['size', 'entries', Symbol.iterator, Symbol.toStringTag]) {
    Object.defineProperty(Prices.prototype, key, spy)
  }
  const revocable = Proxy.revocable({}, {})
  revocable.revoke()
  const inner = {
    lazy: Object.defineProperty({}, 'rows', spy),
    items: Object.defineProperty([], 0, spy),
    prices: new Prices(),
    proxy: new Proxy({}, new Proxy({}, { get: called })),
    revoked: revocable.proxy,
    self: undefined,
  }
  inner.self = inner
  const state = createState({ inner, count: 0 })
  state.select('inner').subscribe(() => {})
  state.update(({ count }) => ({ count: count + 1 }))
  state.update({ inner })
  expect([called.mock.calls, state.get().inner === inner, Object.isExtensible(inner)]).toEqual([
    [],
    true,
    true,
  ])
  expectSilence()
})

describe('a state of 20,000 rows', () => {
  const createRows = () => Array.from({ length: 20_000 }, (_, id) => ({ id, done: false }))

  it('is checked at its end too', () => {
    const state = createState({ rows: createRows() }, { name: 'large' })
    state.get().rows[19_999].done = true
    state.get()
    expectWarning('at rows[19999].done,')
  })

  it('is not read whole for every write, and a change near its top is still found at once', () => {
    const state = createState({ rows: createRows(), count: 0 }, { name: 'large' })
    // Each visit to an object asks the snapshot's WeakMap for it.
    const row = state.get().rows[100]
    const { get } = WeakMap.prototype
    let visits = 0
    WeakMap.prototype.get = function (key) {
      if (key === row) visits++
      return get.call(this, key)
    }
    try {
      for (let write = 0; write < 1000; write++) state.update(({ count }) => ({ count: count + 1 }))
    } finally {
      WeakMap.prototype.get = get
    }
    expect(visits).toBeGreaterThan(0)
    expect(visits).toBeLessThan(200)
    state.get().rows.push({ id: -1, done: false })
    state.update({ count: 0 })
    expectWarning('at rows,')
  }, 60_000)
})

it('finds a change far down a long list that was never read', () => {
  const list = Array.from({ length: 400 }, (_, id) => ({ id }))
  const state = createState({ list }, { name: 'long' })
  list[399].id = 0
  state.update({ list })
  expectWarning('state "long" was changed in place, at list[399].id')
})
