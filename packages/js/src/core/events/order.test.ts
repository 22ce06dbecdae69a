import {
  batch,
  connect,
  createEvent,
  createScope,
  createState,
  defineFacade,
  initComponentUtil,
  withState,
} from '@rx-facade/js'
import fc from 'fast-check'
import { defer, EMPTY, materialize, NEVER, of, skip, switchMap, takeUntil, tap } from 'rxjs'
import { captureErrors, nextTask, record } from '../../../../../tests/support/observe'

const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

const atStart = (work) => defer(() => (work(), EMPTY))
const hearInto = (list, event) => event.$.pipe(tap((value) => list.push(value)))
const facadeWith = (setup) => defineFacade({ name: 'test', initial: () => ({}), setup }).create()

it('delivers before the handler returns, also from a listener of another event, and into a batch', () => {
  const [outer, inner, state] = [createEvent(), createEvent(), createState({ n: 0 })]
  connect(state, 'n', inner.$).subscribe()
  const seen = []
  outer.$.subscribe((n) => [inner.handler(n), seen.push(state.get().n)])
  outer.handler(1)
  expect(() => batch(() => [outer.handler(2), JSON.parse('{')])).toThrow(SyntaxError)
  expect([seen, state.get().n]).toEqual([[1, 2], 1])
})

describe('a call made while its event is being delivered', () => {
  it('waits until the value before it has reached every listener', () => {
    const [status, state] = [createEvent(), createState({ status: '' })]
    status.$.subscribe((value) => value === 'open' && status.handler('closed'))
    const later = record(connect(state, 'status', status.$))
    status.handler('open')
    expect([later, state.get().status]).toEqual([['open', 'closed'], 'closed'])
  })

  it('reaches what a later listener subscribes on hearing the value before it', () => {
    const status = createEvent()
    status.$.subscribe((value) => value === 'open' && status.handler('closed'))
    const inner = []
    status.$.subscribe((value) => value === 'open' && hearInto(inner, status).subscribe())
    status.handler('open')
    expect(inner).toEqual(['closed'])
  })

  it('may lead to 100,000 more, and is then reported as a loop', () => {
    const { $, handler } = createEvent()
    let last
    $.subscribe((n) => (last = n) && handler(n - 1))
    handler(100_000)
    expect([last, errors]).toEqual([0, []])
    handler(-1)
    expect(errors.splice(0).map(({ message }) => message)).toEqual([expect.stringContaining('in a loop')])
    handler(0)
    expect(last).toBe(0)
  })

  it('is heard once, and in one order by all, whatever the listeners fire', () => {
    const answers = fc.array(fc.array(fc.nat(2), { maxLength: 2 }), { maxLength: 4 })
    const listeners = fc.array(fc.tuple(fc.nat(2), answers), { maxLength: 6 })
    fc.assert(
      fc.property(listeners, (specs) => {
        const events = [0, 1, 2].map(() => ({ ...createEvent(), fired: [] }))
        const fire = (at) => events[at].handler(events[at].fired.push(events[at].fired.length) - 1)
        const logs = specs.map(([at, replies]) => {
          const log = []
          events[at].$.subscribe((value) => replies[log.push(value) - 1]?.forEach(fire))
          return log
        })
        events.forEach((_, at) => fire(at))
        expect(logs).toEqual(specs.map(([at]) => events[at].fired))
      }),
      { seed: 10, numRuns: 300 },
    )
  })
})

describe('features that start together', () => {
  const componentUtil = initComponentUtil({
    componentDestroyHandlerName: 'detach',
    componentConnectHandlerName: 'attach',
  })

  it.each([
    ['start', (features) => facadeWith(({ run }) => features.forEach((each) => run(each))).start()],
    [
      'run',
      (features) => {
        const app = facadeWith(({ run }) => ({ run }))
        app.start()
        app.run(...features)
      },
    ],
    ['justSubscribe', (features) => createScope().justSubscribe(...features)],
    ['justSubscribe of a component', (features) => componentUtil({}).justSubscribe(...features)],
    [
      'justSubscribe of several facades',
      (features) =>
        createScope().justSubscribe(
          ...features.map((each) => facadeWith(({ run }) => void run(each)).features$),
        ),
    ],
  ])('by one %s hear each other, each once and in order', (_, start) => {
    const event = createEvent()
    const [first, middle, last] = [[], [], []]
    start([
      hearInto(first, event),
      of(1, 2).pipe(tap(event.handler)),
      hearInto(middle, event),
      of(3).pipe(tap(event.handler)),
      hearInto(last, event),
      of(4).pipe(tap(event.handler)),
    ])
    expect([first, middle, last]).toEqual(Array(3).fill([1, 2, 3, 4]))
  })

  it('hear each other again when their component comes back', async () => {
    const [event, heard] = [createEvent(), []]
    const host = { attach() {}, detach() {} }
    componentUtil(host).justSubscribe(createState('up').pipe(tap(event.handler)), hearInto(heard, event))
    host.detach()
    await nextTask()
    host.attach()
    expect(heard).toEqual(['up', 'up'])
  })

  it('include mounted children, on each start', () => {
    const child = defineFacade({
      name: 'child',
      initial: () => ({ count: 3 }),
      setup: ({ state, run }, report) => void run(state.select('count').pipe(tap(report))),
    })
    const app = defineFacade({
      name: 'parent',
      initial: () => ({ c: child.initial(), total: 0 }),
      setup({ state, run, mount }) {
        const counted = createEvent()
        mount('c', child, counted.handler)
        run(connect(state, counted.$, ({ total }, count) => ({ total: total + count })))
      },
    }).create()
    app.start()()
    expect(app.state.get().total).toBe(3)
    app.start()
    expect(app.state.get().total).toBe(6)
  })

  it('hear the events that they missed in the order of the calls', () => {
    const [opened, closed, log] = [createEvent(), createEvent(), []]
    createScope().justSubscribe(
      atStart(() => [closed.handler('closed'), opened.handler('opened'), closed.handler('closed again')]),
      hearInto(log, opened),
      hearInto(log, closed),
    )
    expect(log).toEqual(['closed', 'opened', 'closed again'])
  })

  it('all hear a once event', () => {
    const [ready, heard] = [createEvent(undefined, { once: true }), []]
    createScope().justSubscribe(
      of(1, 2).pipe(tap(ready.handler)),
      hearInto(heard, { $: ready.$.pipe(materialize()) }),
    )
    expect(heard).toMatchObject([{ value: 1 }, { kind: 'C' }])
  })

  it('do not cancel themselves with an event that they fired before subscribing to it', () => {
    const [cancel, answer, heard] = [createEvent(), createEvent(), []]
    const load$ = createState('query').pipe(
      tap(cancel.handler),
      switchMap(() => hearInto(heard, answer).pipe(takeUntil(cancel.$))),
    )
    createScope().justSubscribe(load$, NEVER)
    answer.handler('found')
    expect(heard).toEqual(['found'])
  })

  it('deliver at once, and into the batch, to those that have started already', () => {
    const [event, state] = [createEvent(), createState({ status: '' })]
    const load = () => {
      event.handler('loading')
      state.update({ status: 'done' })
      expect(() => batch(() => [event.handler('taken back'), JSON.parse('{')])).toThrow(SyntaxError)
    }
    createScope().justSubscribe(connect(state, 'status', event.$), atStart(load), NEVER)
    expect(state.get().status).toBe('done')
  })

  it.each([
    ['an event', () => [createEvent()].map(({ $, handler }) => [$, handler])[0]],
    ['a write', () => [createState(0)].map((state) => [state.pipe(skip(1)), state.set])[0]],
  ])('replay nothing to what they subscribe in answer to %s that came later', (_, createTrigger) => {
    const [[go$, go], cancel, heard] = [createTrigger(), createEvent(), []]
    createScope().justSubscribe(
      go$.pipe(switchMap(() => hearInto(heard, cancel))),
      atStart(() => cancel.handler('early')),
      atStart(() => go(1)),
      atStart(() => cancel.handler('late')),
    )
    expect(heard).toEqual(['late'])
  })

  it('replay to what a latecomer subscribes only the calls after the one that it answers', () => {
    const [go, step, heard] = [createEvent(), createEvent(), []]
    createScope().justSubscribe(
      atStart(() => [step.handler('before'), go.handler(), step.handler('after')]),
      go.$.pipe(switchMap(() => hearInto(heard, step))),
    )
    expect(heard).toEqual(['after'])
  })

  it('all hear every call once and in one order, however they are nested and whatever they answer', () => {
    const feature = fc.oneof(
      fc.record({ fires: fc.array(fc.nat(2), { maxLength: 3 }) }),
      fc.record({
        hears: fc.nat(2),
        answers: fc.array(fc.array(fc.nat(2), { maxLength: 2 }), { maxLength: 3 }),
      }),
    )
    fc.assert(
      fc.property(fc.array(fc.array(feature, { maxLength: 4 }), { maxLength: 5 }), (groups) => {
        const events = [0, 1, 2].map(() => ({ ...createEvent(), fired: 0 }))
        const orders = events.map(({ $ }) => record($))
        const fire = (at) => events[at].handler(events[at].fired++)
        const logs = []
        const toFeature = ({ fires, hears, answers }) => {
          if (fires) return atStart(() => fires.forEach(fire))
          const log = []
          logs.push([hears, log])
          return events[hears].$.pipe(tap((value) => answers[log.push(value) - 1]?.forEach(fire)))
        }
        const children = groups.map((group) => facadeWith(({ run }) => void run(...group.map(toFeature))))
        createScope().justSubscribe(...children.map(({ features$ }) => features$))
        expect(orders.map((order) => new Set(order).size)).toEqual(events.map(({ fired }) => fired))
        expect(logs).toEqual(logs.map(([hears]) => [hears, orders[hears]]))
      }),
      { seed: Number(process.env.SEED ?? 10), numRuns: Number(process.env.RUNS ?? 500) },
    )
  })

  it('hear what one fired before it failed, and leave nothing for a later subscriber', () => {
    const [event, heard] = [createEvent(), []]
    createScope().justSubscribe(
      atStart(() => [event.handler(1), JSON.parse('{')]),
      hearInto(heard, event),
    )
    expect([heard, record(event.$), errors.splice(0)]).toEqual([[1], [], [expect.any(SyntaxError)]])
  })
})

describe('withState', () => {
  it.each([
    ['a subscriber', (work) => createState(0).subscribe(work)],
    ['a batch', batch],
  ])('gives a write that %s has not announced yet', (_, within) => {
    const [state, load] = [createState({ page: 0 }), createEvent()]
    const seen = record(load.$.pipe(withState(state.select('page'), state)))
    within(() => [state.update({ page: 1 }), load.handler('go')])
    expect(seen).toEqual([['go', 1, { page: 1 }]])
  })

  it('subscribes to no state', () => {
    const [state, selector] = [createState(0), jest.fn()]
    NEVER.pipe(withState(state.select(selector))).subscribe()
    state.set(1)
    expect(selector).not.toHaveBeenCalled()
  })

  it('refuses what is no state', () => {
    expect(() => withState(of(1))).toThrow('withState() needs states')
  })
})
