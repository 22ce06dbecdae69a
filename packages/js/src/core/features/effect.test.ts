import { effect } from '@rx-facade/js'
import { of, Subject, take, throwError } from 'rxjs'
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
