// Each copy has its own modules and its own RxJS, as in a micro-frontend. React and Vue are shared.
import * as react from 'react'
import { renderToString } from 'react-dom/server'
import * as vue from 'vue'
import { renderToString as renderVue } from 'vue/server-renderer'
import { record } from '../support/observe'
import { memoryStorage } from '../support/storage'

function loadCopy() {
  let copy
  jest.isolateModules(() => {
    jest.doMock('react', () => react)
    jest.doMock('vue', () => vue)
    const load = jest.requireActual
    const entries = ['', '/persist', '/history', '/resource'].map((entry) => load(`@rx-facade/js${entry}`))
    copy = Object.assign({}, ...entries, {
      rxjs: load('rxjs'),
      react: load('@rx-facade/react'),
      vue: load('@rx-facade/vue'),
    })
  })
  return copy
}

const [one, two] = [loadCopy(), loadCopy()]

it('really loads two copies', () => {
  expect(one.createState).not.toBe(two.createState)
  expect(one.rxjs.Observable).not.toBe(two.rxjs.Observable)
  expect(one.react.useFacade).not.toBe(two.react.useFacade)
})

it('derives from the states of both, without half an update', () => {
  const [a, b] = [one.createState({ n: 1 }), two.createState(10)]
  const doubled = two.derive([a.select('n')], (n) => n * 2)
  const sums = record(one.derive([a.select('n'), doubled, b], (x, y, z) => x + y + z))
  a.update({ n: 2 })
  two.batch(() => [a.update({ n: 3 }), b.set(20)])
  expect(() => one.batch(() => [b.set(0), JSON.parse('{')])).toThrow(SyntaxError)
  expect([sums, b.get()]).toEqual([[13, 16, 29], 20])
})

it("passes a failure of one copy's selector to the other's derivation and error handler", () => {
  const errors = []
  const undo = one.setErrorHandler((error) => errors.push(error))
  const text = two.createState('1')
  const parsed = one.derive([text.select(JSON.parse)], (value) => [value])
  const values = record(parsed)
  text.set('{')
  two.handleError('direct')
  undo()
  expect(parsed.get).toThrow(SyntaxError)
  expect([values, errors]).toEqual([[[1]], [expect.any(SyntaxError), 'direct']])
})

it("persists picked keys of the other's state, and leaves the rest", () => {
  const storage = memoryStorage()
  const state = one.createState({ saved: 0, other: 0 })
  state.update({ saved: 1, other: 2 })
  two
    .persist(state, { key: 'k', storage, pick: ['saved'] })
    .subscribe()
    .unsubscribe()
  const next = two.createState({ saved: 0, other: 0 })
  one.persist(next, { key: 'k', storage, pick: ['saved'] }).subscribe()
  expect([state.get(), next.get()]).toEqual([
    { saved: 1, other: 2 },
    { saved: 1, other: 0 },
  ])
  expect(one.getServerValue(next)).toEqual({ saved: 0, other: 0 })
})

it("makes one step of a write to the other's state and the reactions to it", () => {
  const state = one.createState({ count: 0, echo: 0 })
  state.select('count').subscribe((echo) => state.update({ echo }))
  const { undo, canUndo, features$ } = two.createHistory(state)
  features$.subscribe()
  state.update({ count: 1 })
  undo()
  expect([state.get(), canUndo.get()]).toEqual([{ count: 0, echo: 0 }, false])
})

it("mounts the other's facade, and hears what it fires as it starts", () => {
  const child = two.defineFacade({
    name: 'child',
    initial: () => ({ count: 3 }),
    setup: ({ state, run }, report) => void run(state.select('count').pipe(two.rxjs.tap(report))),
  })
  const app = one
    .defineFacade({
      name: 'parent',
      initial: () => ({ child: child.initial(), total: 0 }),
      setup({ state, run, mount }) {
        const counted = two.createEvent()
        mount('child', child, counted.handler)
        run(two.connect(state, 'total', counted.$))
      },
    })
    .create()
  app.start()
  expect(app.state.get().total).toBe(3)
})

it("loads through the other's cache", () => {
  const cache = one.createCache()
  cache.set(1, 'cached')
  const results = record(two.rxjs.of(1).pipe(two.resource(() => two.rxjs.NEVER, { cache })))
  expect(results).toMatchObject([{ status: 'success', data: 'cached' }])
})

it("finds a facade that the other's React or Vue adapter provides", async () => {
  const counter = one.defineFacade({ name: 'counter', initial: () => ({ count: 7 }), setup() {} })
  const Count = () => two.react.useValue(two.react.useFacade(counter).state).count
  const tree = react.createElement(
    one.react.FacadeProvider,
    { facade: counter.create() },
    react.createElement(Count),
  )
  const app = vue.createSSRApp({
    setup() {
      const state = two.vue.useValue(two.vue.useFacade(counter).state)
      return () => `${state.value.count}`
    },
  })
  one.vue.provideFacade(counter.create(), app)
  expect([renderToString(tree), await renderVue(app)]).toEqual(['7', '7'])
})

it('persists a state that is not of this graph without harm, and refuses to derive from it', () => {
  const storage = memoryStorage()
  const real = one.createState({ saved: 0, other: 0 })
  const { get, set, reset, changes } = real
  real.update({ other: 2 })
  const saving = two.persist({ get, set, reset, changes }, { key: 'k', storage, pick: ['saved'] }).subscribe()
  real.update({ saved: 1 })
  saving.unsubscribe()
  expect([real.get(), storage.getItem('k')]).toEqual([
    { saved: 1, other: 2 },
    expect.stringContaining('saved'),
  ])
  expect(() => two.derive([{ get }], String)).toThrow('made by this release in this window')
})
