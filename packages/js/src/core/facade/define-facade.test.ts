import { connect, createVoidEvent, defineFacade, effect } from '@rx-facade/js'
import { defer, of, Subject, throwError } from 'rxjs'
import { captureErrors, record } from '../../../../../tests/support/observe'

const errors = captureErrors()

const counter = defineFacade({
  name: 'counter',
  initial: () => ({ count: 0, label: 'clicks' }),
  setup({ state, run }, { step = 1, onCount } = {}) {
    const add = createVoidEvent()
    run(connect(state, add.$, ({ count }) => ({ count: count + step })))
    if (onCount) run(state.select('count').pipe(effect((count) => onCount(count))))
    return { add: add.handler, reset: state.reset, double: state.select(({ count }) => count * 2) }
  },
})
const withSetup = (setup) => defineFacade({ name: 'test', initial: () => ({}), setup })

it('gives each instance its own state and deps, and takes initial as a patch', () => {
  const [a, b] = [counter.create({ deps: { step: 2 }, initial: { count: 5 } }), counter.create()]
  a.start()
  b.start()
  a.add()
  expect([a.state.get(), a.double.get(), b.state.get().count]).toEqual([{ count: 7, label: 'clicks' }, 14, 0])
  expect([a.definition, 'update' in a.state]).toEqual([counter, false])
})

it('runs features once while anyone subscribes, and again after a restart', () => {
  const app = counter.create()
  const counts = record(app.state.select('count'))
  app.add()
  const [stop, subscription] = [app.start(), app.features$.subscribe()]
  app.add()
  stop()
  app.add()
  subscription.unsubscribe()
  app.add()
  expect(counts).toEqual([0, 1, 2])
  app.start()
  app.add()
  expect(counts).toEqual([0, 1, 2, 3])
})

it('does not repeat a finished or failed feature for a second subscriber, and keeps the others', () => {
  const [finish, fail] = [jest.fn(() => of(1)), jest.fn(() => throwError(() => 'failed'))]
  const other$ = new Subject()
  const app = withSetup(({ run }) => void run(defer(finish), defer(fail), other$)).create()
  app.start()
  app.start()
  expect([finish.mock.calls.length, fail.mock.calls.length]).toEqual([1, 1])
  expect([errors, other$.observed]).toEqual([['failed'], true])
})

it('adds and removes features while running', () => {
  const app = withSetup(({ run }) => ({ run })).create()
  const feature$ = new Subject()
  const stop = app.start()
  const remove = app.run(feature$)
  expect(feature$.observed).toBe(true)
  remove()
  expect(feature$.observed).toBe(false)
  stop()
  app.start()
  expect(feature$.observed).toBe(false)
})

it('mounts a child twice and at depth; it starts and stops with its parent and talks up through deps', () => {
  const pair = defineFacade({
    name: 'pair',
    initial: () => ({ left: counter.initial(), right: counter.initial() }),
    setup: ({ mount }, deps) => ({ left: mount('left', counter, deps), right: mount('right', counter) }),
  })
  const heard = []
  const page = defineFacade({
    name: 'page',
    initial: () => ({ pair: pair.initial() }),
    setup: ({ mount }) => ({ pair: mount('pair', pair, { step: 10, onCount: (n) => heard.push(n) }) }),
  }).create()
  const { left, right } = page.pair
  const stop = page.start()
  left.start()()
  left.add()
  right.add()
  expect(page.state.get().pair).toMatchObject({ left: { count: 10 }, right: { count: 1 } })
  right.reset()
  stop()
  left.add()
  expect([left.state.get().count, right.state.get().count, heard]).toEqual([10, 0, [0, 10]])
})

it('keeps a getter that setup returns live', () => {
  let calls = 0
  const app = withSetup(() => ({
    get calls() {
      return ++calls
    },
  })).create()
  expect([app.calls, app.calls]).toEqual([1, 2])
})

it.each([
  [() => ({ state: 1 }), 'Facade "test" returns "state" from setup, which is reserved'],
  [() => ({ features$: 1 }), '"features$" from setup'],
  [() => ({ start: 1 }), '"start" from setup'],
  [({ mount }) => mount('login', counter), 'has no key "login" to mount on. Add it to initial()'],
  [({ mount }) => mount('constructor', counter), 'has no key "constructor"'],
  [({ mount }) => mount('login', counter.create()), 'can mount only what defineFacade() returns'],
  [({ run }) => run(() => of(1)), 'run() needs an Observable, but got function'],
  [async () => ({}), 'has an async setup'],
])('refuses a bad setup (%#)', (setup, message) => {
  expect(() => withSetup(setup).create()).toThrow(message)
})

describe('mount on an optional key', () => {
  const parent = defineFacade({
    name: 'parent',
    initial: () => ({}),
    setup: ({ state, mount }) => ({ update: state.update, mount }),
  })

  it('needs the key to be there', () => {
    const { update, mount } = parent.create()
    expect(() => mount('extra', counter)).toThrow('Facade "parent" has no key "extra" to mount on.')
    update({ extra: counter.initial() })
    expect(mount('extra', counter).state.get()).toEqual(counter.initial())
  })

  it('takes undefined for a child that starts as undefined', () => {
    const user = defineFacade({ name: 'user', initial: () => undefined, setup() {} })
    const { mount } = parent.create({ state: { user: undefined } })
    expect(mount('user', user).state.get()).toBe(undefined)
  })
})

it('refuses an initial state that is no function', () => {
  expect(() => defineFacade({ name: 'x', initial: {}, setup() {} })).toThrow('needs two functions')
})

describe('the options of create', () => {
  const page = defineFacade({ name: 'page', initial: () => ({ banner: 'Log in', count: 0 }), setup() {} })

  it('take a whole state, so that a key which the server dropped stays away', () => {
    const server = page.create({ initial: { banner: undefined, count: 1 } })
    const state = JSON.parse(JSON.stringify(server.state.get()))
    expect(page.create({ state }).state.get()).toStrictEqual({ count: 1 })
    expect(page.create({ state, initial: { count: 2 } }).state.get()).toStrictEqual({ count: 2 })
  })

  it.each([
    [{ step: 1 }, 'Facade "page" has no option "step"'],
    [{ initial: '{"count":2}' }, 'Facade "page" needs an object as initial, but got string'],
  ])('refuse %j', (options, message) => {
    expect(() => page.create(options)).toThrow(message)
  })
})
