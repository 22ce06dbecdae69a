import { createScope, createState } from '@rx-facade/js'
import { finalize, materialize, NEVER, of, Subject, throwError } from 'rxjs'
import { isCollected } from '../../../../../tests/support/collect'
import { captureErrors, record } from '../../../../../tests/support/observe'

const errors = captureErrors()
const failing$ = throwError(() => 'failed')

it('completes and unsubscribes everything on destroy, and starts nothing afterwards', () => {
  const { subscribe, justSubscribe, untilDestroyed, destroy } = createScope()
  const source$ = new Subject()
  const observer = { next: jest.fn(), complete: jest.fn() }
  subscribe(source$, observer)
  justSubscribe(source$, source$)
  const piped = record(source$.pipe(untilDestroyed, materialize()))
  source$.next(1)
  destroy()
  destroy()
  expect(subscribe(createState(2), observer).closed).toBe(true)
  expect(record(untilDestroyed(createState(2)))).toEqual([])
  expect(source$.observed).toBe(false)
  expect([observer.next.mock.calls, observer.complete.mock.calls]).toEqual([[[1]], [[]]])
  expect(piped).toMatchObject([{ value: 1 }, { kind: 'C' }])
})

it('reports a stream that fails, unless its observer handles errors, and keeps the others', () => {
  const onError = jest.fn()
  const error = jest.fn()
  const scope = createScope({ onError })
  const source$ = new Subject()
  scope.justSubscribe(failing$, source$)
  scope.subscribe(failing$, { error })
  createScope().subscribe(failing$)
  expect([onError.mock.calls, error.mock.calls, errors]).toEqual([[['failed']], [['failed']], ['failed']])
  expect(source$.observed).toBe(true)
})

it('reports a callback that throws, and calls it again', () => {
  const parsed = []
  createScope().subscribe(of('{', '1'), (json) => parsed.push(JSON.parse(json)))
  expect([parsed, errors]).toEqual([[1], [expect.any(SyntaxError)]])
})

it('reports a teardown that throws, and tears down the rest', () => {
  const scope = createScope()
  const source$ = new Subject()
  scope.justSubscribe(NEVER.pipe(finalize(() => JSON.parse('{'))), source$)
  scope.destroy()
  expect([source$.observed, errors.length]).toEqual([false, 1])
})

it('can be destroyed by the first value', () => {
  const scope = createScope()
  const state = createState(0)
  const callback = jest.fn(scope.destroy)
  scope.subscribe(state, callback)
  state.set(1)
  expect(callback).toHaveBeenCalledTimes(1)
})

it('keeps only the subscriptions that are running', async () => {
  const scope = createScope()
  const subscribe = (source$, then) => {
    const callback = () => undefined
    then(scope.subscribe(source$, callback))
    return new WeakRef(callback)
  }
  const finished = subscribe(of(1), () => undefined)
  const unsubscribed = subscribe(NEVER, (subscription) => subscription.unsubscribe())
  const running = subscribe(NEVER, () => undefined)
  expect(await Promise.all([finished, unsubscribed].map(isCollected))).toEqual([true, true])
  expect(running.deref()).toEqual(expect.any(Function))
  scope.destroy()
})

it('refuses what is no Observable, before subscribing to anything', () => {
  const scope = createScope()
  const source$ = new Subject()
  expect(() => scope.subscribe({ $: source$ })).toThrow('subscribe() needs an Observable, but got object')
  expect(() => scope.justSubscribe(source$, () => source$)).toThrow(/justSubscribe.*got function/)
  expect(source$.observed).toBe(false)
})

it('takes a function for a callback, although it has an error method as a logger does', () => {
  const log = Object.assign(jest.fn(), { error: jest.fn() })
  createScope().subscribe(failing$, log)
  expect([errors, log.error.mock.calls]).toEqual([['failed'], []])
})
