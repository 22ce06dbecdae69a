import { effect } from '@rx-facade/js'
import { finalize, of, range, Subject, take, tap, throwError } from 'rxjs'
import { captureErrors, nextTask, record } from '../../../../../tests/support/observe'

const errors = captureErrors()

function controlled(options) {
  const source$ = new Subject()
  const runs = {}
  const results = []
  const handler = (name, signal) =>
    new Promise((resolve, reject) => (runs[name] = { resolve, reject, signal }))
  const subscription = source$.pipe(effect(handler, options)).subscribe((result) => results.push(result))
  return { source$, runs, results, subscription }
}

it('emits the results of plain, async and Observable handlers, in order', async () => {
  const handlers = of(
    () => 'text',
    async () => 'async',
    () => of(1, 2),
    () => [3, 4],
    () => undefined,
  )
  const results = record(handlers.pipe(effect((handler) => handler())))
  await nextTask()
  expect(results).toEqual(['text', 'async', 1, 2, [3, 4], undefined])
})

it.each([
  ['throws', () => JSON.parse('{')],
  ['rejects', async () => JSON.parse('{')],
  ['returns a failing stream', () => throwError(() => new SyntaxError())],
])('reports a handler that %s, and handles the next value', async (_, failing) => {
  const results = record(of(failing, () => 'next').pipe(effect((handler) => handler())))
  await nextTask()
  expect([results, errors]).toEqual([['next'], [expect.any(SyntaxError)]])
})

it.each([
  [undefined, ['a'], []],
  [{ strategy: 'switch' }, ['a', 'b', 'c'], ['a', 'b']],
  [{ strategy: 'exhaust' }, ['a'], []],
  [{ strategy: 'merge' }, ['a', 'b', 'c'], []],
  [{ concurrency: 2 }, ['a', 'b'], []],
])('with %j starts %j and aborts %j', (options, started, aborted) => {
  const { source$, runs } = controlled(options)
  for (const name of 'abc') source$.next(name)
  expect(Object.keys(runs)).toEqual(started)
  expect(started.filter((name) => runs[name].signal.aborted)).toEqual(aborted)
})

it.each([
  ['concat', ['a', 'b']],
  ['exhaust', ['a']],
])('with %s has run %j once the first is done', async (strategy, started) => {
  const { source$, runs } = controlled({ strategy })
  for (const name of 'ab') source$.next(name)
  runs.a.resolve()
  await nextTask()
  expect(Object.keys(runs)).toEqual(started)
})

it('aborts on unsubscribe, but not a run that has finished', async () => {
  const { source$, runs, subscription } = controlled()
  for (const name of 'abc') source$.next(name)
  runs.a.resolve()
  await nextTask()
  subscription.unsubscribe()
  expect(Object.values(runs).map(({ signal }) => signal.aborted)).toEqual([false, true])
  const [signal] = record(
    of(1).pipe(
      effect((_, signal) => signal),
      take(1),
    ),
  )
  expect(signal.aborted).toBe(false)
})

it('drops the result and the abort error of a replaced run, but reports its other failures', async () => {
  const onError = jest.fn()
  const { source$, runs, results } = controlled({ strategy: 'switch', onError })
  for (const name of 'abcd') source$.next(name)
  runs.a.resolve('late')
  runs.b.reject(runs.b.signal.reason)
  runs.c.reject('card declined')
  runs.d.resolve('latest')
  await nextTask()
  expect([results, onError.mock.calls, errors]).toEqual([['latest'], [['card declined']], []])
})

it('refuses bad options', () => {
  expect(() => effect(String, { strategy: 'latest' })).toThrow('no strategy "latest"')
  expect(() => effect(String, { concurrency: 0 })).toThrow('concurrency must be 1 or more')
  expect(() => effect(String, { strategy: 'switch', concurrency: 2 })).toThrow('"merge" strategy only')
})

it('refuses a handler that is no function', () => {
  expect(() => effect()).toThrow('effect() needs a function.')
})

describe('a long queue', () => {
  const COUNT = 20_000

  it.each([
    ['a plain value', {}, (n) => n],
    ['a stream', {}, (n) => of(n)],
    ['a plain value, two at a time', { concurrency: 2 }, (n) => n],
  ])('behind slow runs, each answered at once with %s, is worked off in order', (_, options, answer) => {
    const [source$, slow$] = [new Subject(), new Subject()]
    const results = record(source$.pipe(effect((n) => (n < 0 ? slow$ : answer(n)), options)))
    for (let n = -2; n < COUNT; n++) source$.next(n)
    expect(results).toEqual([])
    slow$.complete()
    source$.next(COUNT)
    expect([results.length, results.every((n, index) => n === index), errors]).toEqual([COUNT + 1, true, []])
  })

  it('that the handler itself keeps filling does not recurse', () => {
    const source$ = new Subject()
    const results = record(source$.pipe(effect((n) => n < COUNT && source$.next(n + 1))))
    source$.next(1)
    expect([results.length, errors]).toEqual([COUNT, []])
  })

  it('is finished before the effect completes, each run after the teardown of the last', () => {
    const slow$ = new Subject()
    const log = []
    const handler = (n) => {
      log.push(`start ${n}`)
      return slow$.pipe(finalize(() => log.push(`end ${n}`)))
    }
    of(1, 2)
      .pipe(effect(handler))
      .subscribe({ complete: () => log.push('complete') })
    slow$.complete()
    expect(log.filter((line) => line !== 'end 2')).toEqual(['start 1', 'end 1', 'start 2', 'complete'])
  })

  it('stops, and stops a synchronous source, when the subscriber has had enough', () => {
    const pulled = jest.fn()
    expect(record(range(0, COUNT).pipe(tap(pulled), effect(String), take(2)))).toEqual(['0', '1'])
    expect(pulled.mock.calls).toEqual([[0], [1]])
  })
})
