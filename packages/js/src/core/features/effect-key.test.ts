import { effect } from '@rx-facade/js'
import { from, of, range, Subject, take } from 'rxjs'
import { isCollected } from '../../../../../tests/support/collect'
import { captureErrors, record } from '../../../../../tests/support/observe'

const errors = captureErrors()

/** A value's first letter is its key. */
function open(options) {
  const [source$, runs, log] = [new Subject(), {}, []]
  const handler = (value, signal) => {
    log.push(value)
    signal.addEventListener('abort', () => log.push(`${value} aborted`))
    return (runs[value] = new Subject())
  }
  const subscription = source$
    .pipe(effect(handler, { key: (value) => value[0], ...options }))
    .subscribe({ next: (result) => log.push(result), complete: () => log.push('over') })
  const send = (...values) => values.forEach((value) => source$.next(value))
  const finish = (value) => [runs[value].next(`${value} done`), runs[value].complete()]
  return { source$, runs, log, send, finish, subscription }
}

it.each([
  [{}, ['a1', 'b1', 'a1 done', 'a2']],
  [{ strategy: 'switch' }, ['a1', 'a1 aborted', 'a2', 'b1', 'a2 aborted', 'a3']],
  [{ strategy: 'exhaust' }, ['a1', 'b1', 'a1 done']],
  [{ strategy: 'merge' }, ['a1', 'a2', 'b1', 'a3', 'a1 done']],
  [{ concurrency: 2 }, ['a1', 'a2', 'b1', 'a1 done', 'a3']],
])('applies %j among the values of one key', (options, expected) => {
  const { log, send, finish } = open(options)
  send('a1', 'a2', 'b1', 'a3')
  finish('a1')
  expect(log).toEqual(expected)
})

describe.each(['concat', 'switch', 'exhaust', 'merge'])('under %s', (strategy) => {
  it('goes on after a failure, and completes when the source and every run have', () => {
    const { source$, runs, log, send, finish } = open({ strategy })
    send('a1', 'b1')
    runs.a1.error('refused')
    send('a2')
    source$.complete()
    finish('a2')
    finish('b1')
    expect([log, errors]).toEqual([['a1', 'b1', 'a2', 'a2 done', 'b1 done', 'over'], ['refused']])
  })

  it('holds nothing for a key without work', async () => {
    const source$ = new Subject()
    source$.pipe(effect(async () => {}, { strategy, key: (value) => value })).subscribe()
    const reference = new WeakRef({})
    source$.next(reference.deref())
    source$.next(reference.deref())
    expect(await isCollected(reference)).toBe(true)
    source$.complete()
  })

  it('takes runs that end at once', () => {
    const results$ = range(0, 20_000).pipe(
      effect((value) => of(value), { strategy, key: (value) => value % 2 }),
    )
    expect(record(results$)).toHaveLength(20_000)
  })
})

it('aborts every run, and starts no other, when it is unsubscribed', () => {
  const { log, send, subscription } = open()
  send('a1', 'a2', 'b1')
  subscription.unsubscribe()
  expect(log).toEqual(['a1', 'b1', 'a1 aborted', 'b1 aborted'])
})

it('stops a synchronous source when the subscriber leaves', () => {
  const handler = jest.fn((value) => value)
  expect(record(from([1, 2, 3]).pipe(effect(handler, { key: (value) => value }), take(1)))).toEqual([1])
  expect(handler).toHaveBeenCalledTimes(1)
})

it('reports a key that throws, which costs that one value', () => {
  const onError = jest.fn()
  const { log, send } = open({ onError })
  send(null, 'a1')
  expect([log, onError.mock.calls.length]).toEqual([['a1'], 1])
})

it('refuses a key that is no function', () => {
  expect(() => effect(String, { key: 'id' })).toThrow('effect() needs a function as key')
})
