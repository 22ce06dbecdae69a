import { batchWhen, createState, skipUndefined, throttleWhen } from '@rx-facade/js'
import { catchError, of, Subject } from 'rxjs'
import { record } from '../../../../../tests/support/observe'

it.each([
  [batchWhen, [[1], [2, 3], [4], [5, 6]]],
  [throttleWhen, [1, 3, 4, 6]],
])('%p starts open, holds while paused, and flushes on reopening and completion', (operator, expected) => {
  const [source$, paused$] = [new Subject(), new Subject()]
  const values = record(source$.pipe(operator(paused$)))
  for (const event of [1, true, false, true, 2, true, 3, false, false, 4, true, 5, 6]) {
    ;(typeof event === 'boolean' ? paused$ : source$).next(event)
  }
  source$.complete()
  expect(values).toEqual(expected)
  expect(paused$.observed).toBe(false)
})

it('holds from the first value if a state is paused already', () => {
  expect(record(of(1, 2).pipe(batchWhen(createState(true))))).toEqual([[1, 2]])
})

it('flushes before passing an error on', () => {
  const source$ = new Subject()
  const values = record(
    source$.pipe(
      batchWhen(of(true)),
      catchError((error) => of(error)),
    ),
  )
  source$.next(1)
  source$.error('failed')
  expect(values).toEqual([[1], 'failed'])
})

it('skips undefined and nothing else', () => {
  expect(record(of(undefined, null, 0, '').pipe(skipUndefined()))).toEqual([null, 0, ''])
})
