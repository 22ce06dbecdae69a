// One test for each difference that docs/migration.md lists.
import * as ours from '@rx-facade/js'
import * as legacy from '@rx-state-utils/js'
import { config, of, Subject, tap, throwError, withLatestFrom } from 'rxjs'
import { captureErrors, nextTask, record } from '../support/observe'

const reported = captureErrors()

function differs(name, scenario, { before, now }) {
  it(name, async () => {
    expect(await scenario(legacy)).toStrictEqual(before)
    expect(await scenario(ours)).toStrictEqual(now)
  })
}

function outcome(work) {
  try {
    return work()
  } catch (error) {
    return `throws ${error.message}`
  }
}

const scopeOf = ({ initComponentUtil }, host) =>
  initComponentUtil({ componentDestroyHandlerName: 'dispose' })(host)

differs(
  'a write that changes nothing is silent',
  ({ createState }) => {
    const state = createState({ n: 0 })
    const values = record(state.asObservable())
    for (const patch of [{ n: 0 }, {}, { absent: undefined }]) state.update(patch)
    return { heard: values.length, same: state.get() === values[0], keys: Object.keys(state.get()) }
  },
  { before: { heard: 4, same: false, keys: ['n', 'absent'] }, now: { heard: 1, same: true, keys: ['n'] } },
)

differs(
  'a value that was mutated and written back is no change',
  ({ createState }) => {
    const state = createState({ items: [] })
    const lengths = []
    state.asObservable().subscribe(({ items }) => lengths.push(items.length))
    state.get().items.push('a')
    state.update({ items: state.get().items })
    return lengths
  },
  { before: [0, 1], now: [0] },
)

differs(
  'a later subscriber never ends on a stale value',
  ({ createState }) => {
    const state = createState({ n: 0 })
    const heard = []
    state.asObservable().subscribe(({ n }) => n === 1 && state.update({ n: 2 }))
    state.asObservable().subscribe(({ n }) => heard.push(n))
    state.update({ n: 1 })
    return heard
  },
  { before: [0, 2, 1], now: [0, 2] },
)

differs(
  "a subscriber's writes to another state are announced after it returns, and only the last",
  ({ createState }) => {
    const [first, second] = [createState({}), createState({ n: 0 })]
    const log = []
    second.asObservable().subscribe(({ n }) => log.push(n))
    first.asObservable().subscribe(() => {
      second.update({ n: 1 })
      second.update({ n: 2 })
      log.push(`returns with ${second.get().n}`)
    })
    return log
  },
  { before: [0, 1, 2, 'returns with 2'], now: [0, 'returns with 2', 2] },
)

differs(
  'a write made inside an updater is kept',
  ({ createState }) => {
    const state = createState({ inner: 0, outer: 0 })
    state.update(() => {
      state.update({ inner: 1 })
      return { outer: 1 }
    })
    return state.get()
  },
  { before: { inner: 0, outer: 1 }, now: { inner: 1, outer: 1 } },
)

differs(
  'a state that is no plain object keeps its kind',
  ({ createState }) => {
    class Cart {
      total = 0
    }
    const [count, list, cart] = [createState(0), createState(['a', 'b']), createState(new Cart())]
    count.update(1)
    list.update(['c'])
    cart.update({ total: 1 })
    return [count.get(), list.get(), cart.get() instanceof Cart]
  },
  { before: [{}, { 0: 'c', 1: 'b' }, false], now: [1, ['c'], true] },
)

differs(
  'a promise, an array or a string is refused as a patch',
  ({ createState }) =>
    [async () => ({ n: 1 }), ['a'], 'a'].map((patch) =>
      outcome(() => {
        const state = createState({ n: 0 })
        state.update(patch)
        return JSON.stringify(state.get())
      }),
    ),
  {
    before: ['{"n":0}', '{"0":"a","n":0}', '{"0":"a","n":0}'],
    now: [/^throws .*promise.*connect/, /^throws .*needs an object/, /^throws .*needs an object/].map(
      (text) => expect.stringMatching(text),
    ),
  },
)

differs(
  'a once event is over before its subscribers run',
  ({ createEvent }) => {
    const event = createEvent(undefined, { once: true })
    const log = []
    event.$.subscribe({
      next: (n) => log.push(`a${n}`) && n === 1 && event.handler(2),
      complete: () => log.push('a ends'),
    })
    event.$.subscribe({ next: (n) => log.push(`b${n}`), complete: () => log.push('b ends') })
    event.handler(1)
    return log
  },
  { before: ['a1', 'a2', 'b2', 'a ends', 'b ends'], now: ['a1', 'a ends', 'b1', 'b ends'] },
)

differs(
  'an unhandled error goes to the error handler, not to RxJS',
  async (library) => {
    const toRxjs = []
    config.onUnhandledError = (error) => toRxjs.push(error)
    scopeOf(library, {}).justSubscribe(throwError(() => 'feature'))
    library
      .createState({})
      .asObservable()
      .subscribe(() => {
        throw 'subscriber'
      })
    await nextTask()
    config.onUnhandledError = null
    return { toRxjs, toHandler: [...reported] }
  },
  {
    before: { toRxjs: ['feature', 'subscriber'], toHandler: [] },
    now: { toRxjs: [], toHandler: ['feature', 'subscriber'] },
  },
)

differs(
  "the destroy hook's result is kept",
  (library) => {
    const host = { dispose: () => 'result' }
    scopeOf(library, host).justSubscribe(new Subject())
    return host.dispose()
  },
  { before: undefined, now: 'result' },
)

differs(
  'a destroy hook that throws still unsubscribes',
  (library) => {
    const source$ = new Subject()
    const host = {
      dispose() {
        throw new Error('broken')
      },
    }
    scopeOf(library, host).justSubscribe(source$)
    return { hook: outcome(() => host.dispose()), leaks: source$.observed }
  },
  { before: { hook: 'throws broken', leaks: true }, now: { hook: 'throws broken', leaks: false } },
)

differs(
  'a stream from untilDestroyed that is subscribed after one destroy ends at the next',
  (library) => {
    const source$ = new Subject()
    const host = { dispose() {} }
    const kept$ = scopeOf(library, host).untilDestroyed(source$)
    host.dispose()
    kept$.subscribe()
    host.dispose()
    return { leaks: source$.observed }
  },
  { before: { leaks: true }, now: { leaks: false } },
)

differs(
  'a missing hook name or a host that is no object is refused at once',
  (library) => [
    outcome(() => typeof library.initComponentUtil({})),
    outcome(() => typeof scopeOf(library, undefined)),
    outcome(() => typeof scopeOf(library, class {})),
  ],
  {
    before: ['function', 'object', 'object'],
    now: [/^throws .*componentDestroyHandlerName/, /^throws .*got undefined/, /^throws .*got function/].map(
      (text) => expect.stringMatching(text),
    ),
  },
)

differs(
  'an event fired after a write, inside a subscriber, overtakes that write',
  ({ createState, createVoidEvent }) => {
    const [state, trigger, load] = [createState({ page: 0 }), createState({ on: false }), createVoidEvent()]
    const pages = record(load.$.pipe(withLatestFrom(state.asObservable(), (_, { page }) => page)))
    trigger.asObservable().subscribe(({ on }) => on && [state.update({ page: 1 }), load.handler()])
    trigger.update({ on: true })
    return pages
  },
  { before: [1], now: [0] },
)

differs(
  'a listener that fires its own event waits for the other listeners',
  ({ createEvent }) => {
    const status = createEvent()
    status.$.subscribe((value) => value === 'open' && status.handler('closed'))
    const later = record(status.$)
    status.handler('open')
    return later
  },
  { before: ['closed', 'open'], now: ['open', 'closed'] },
)

differs(
  'a feature hears what an earlier one of the same justSubscribe fired as it started',
  (library) => {
    const ready = library.createEvent()
    const heard = []
    scopeOf(library, { dispose() {} }).justSubscribe(
      of('ready').pipe(tap(ready.handler)),
      ready.$.pipe(tap((value) => heard.push(value))),
    )
    return heard
  },
  { before: [], now: ['ready'] },
)
