import { connect, createScope, createVoidEvent, defineFacade } from '@rx-facade/js'
import { defer, EMPTY } from 'rxjs'
import { expectSilence, expectWarning } from './warnings'

const defineCounter = () =>
  defineFacade({
    name: 'counter',
    initial: () => ({ count: 0 }),
    setup({ state, run }) {
      const [add, done] = [createVoidEvent(), createVoidEvent()]
      run(connect(state, add.$, ({ count }) => ({ count: count + 1 })))
      return { add: add.handler, finish: done.handler, done$: done.$, increase: () => add.handler() }
    },
  })

const firing = (handler) => defer(() => (handler(), EMPTY))

const defineParent = (counter, addsAtStart = false) =>
  defineFacade({
    name: 'app',
    initial: () => ({ left: counter.initial() }),
    setup({ mount, run }) {
      if (addsAtStart) run(firing(() => left.add()))
      const left = mount('left', counter)
      return { left }
    },
  })

it('warns once for a facade, however many of its instances lose events', () => {
  const counter = defineCounter()
  counter.create().start()
  for (const { add, increase } of [counter.create(), counter.create()]) {
    increase()
    add()
  }
  expectWarning('facade "counter" that was never started', 'start()')
})

it("points to a mounted child's parent", () => {
  defineParent(defineCounter()).create().left.add()
  expectWarning('facade "counter", mounted on state "app.left",', 'start() on its parent')
})

it('is silent while an instance runs, and after it has stopped', () => {
  const app = defineParent(defineCounter()).create()
  const stop = app.start()
  app.left.add()
  app.left.finish()
  stop()
  app.left.add()
  expect(app.state.get().left.count).toBe(1)
  expectSilence()
})

it('is silent about start-up events, which a later feature still hears', async () => {
  const counter = defineCounter()
  const [app, sibling] = [defineParent(counter, true).create(), counter.create()]
  createScope().justSubscribe(app.features$, firing(sibling.add), sibling.features$)
  await Promise.resolve()
  expect([app.state.get().left.count, sibling.state.get().count]).toEqual([1, 1])
  expectSilence()
})

it('warns about a start-up event for an instance that does not start along', async () => {
  createScope().justSubscribe(firing(defineCounter().create().add), EMPTY)
  await Promise.resolve()
  expectWarning('"counter"')
})

it('is silent if somebody hears the event, or there is nothing to start', () => {
  const { done$, finish } = defineCounter().create()
  done$.subscribe()
  finish()
  const setup = () => ({ ping: createVoidEvent().handler })
  defineFacade({ name: 'idle', initial: () => 0, setup })
    .create()
    .ping()
  expectSilence()
})

it('does not count a later event to a facade whose setup threw', () => {
  const setup = ({ run }) => (run(EMPTY), JSON.parse('{'))
  expect(defineFacade({ name: 'broken', initial: () => 0, setup }).create).toThrow(SyntaxError)
  createVoidEvent().handler()
  expectSilence()
})
