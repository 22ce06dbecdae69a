import { connect, createEvent, createState, deepMerge } from '@rx-facade/js'
import { of, Subject } from 'rxjs'
import { captureErrors, nextTask, record } from '../../../../../tests/support/observe'

const errors = captureErrors()

it('applies patches and updaters only while subscribed', () => {
  const state = createState({ n: 0 })
  const patch$ = new Subject()
  const feature$ = connect(state, patch$)
  patch$.next({ n: 100 })
  const subscription = feature$.subscribe()
  patch$.next({ n: 1 })
  patch$.next(({ n }) => ({ n: n + 1 }))
  subscription.unsubscribe()
  patch$.next({ n: 100 })
  expect(state.get()).toEqual({ n: 2 })
})

it('takes a promise or an array', async () => {
  const state = createState({ a: 0, b: 0 })
  connect(state, Promise.resolve({ a: 1 })).subscribe()
  connect(state, 'b', [1, 2]).subscribe()
  await nextTask()
  expect(state.get()).toEqual({ a: 1, b: 2 })
})

it('replaces a key, also by null or a function, whatever the merging rule', () => {
  const state = createState({ item: { a: 1 } }, { merge: deepMerge })
  const items = record(state.select('item'))
  connect(state, 'item', of({ b: 1 }, null, Math.max)).subscribe()
  expect(items).toEqual([{ a: 1 }, { b: 1 }, null, Math.max])
})

it('reduces, labels by the name of the reducer, and loses only the value that throws', () => {
  const state = createState({ sum: 0 })
  const changes = record(state.changes('add'))
  const add = ({ sum }, json) => ({ sum: sum + JSON.parse(json) })
  expect(record(connect(state, of('1', '{', '2'), add))).toEqual(['1', '{', '2'])
  expect(changes.map(({ current }) => current.sum)).toEqual([1, 3])
  expect(errors).toEqual([expect.any(SyntaxError)])
})

it('refuses a read-only state and a source that is no stream', () => {
  const state = createState({ a: 0 })
  expect(() => connect(state.readOnly(), of({}))).toThrow('connect() needs a writable state')
  expect(() => connect(state, { a: 1 })).toThrow('where a stream was expected')
  expect(() => connect(state, createEvent())).toThrow('Pass event.$')
  expect(() => connect(state, 'a')).toThrow('where a stream was expected')
})
