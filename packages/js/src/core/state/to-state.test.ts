import { batch, createState, derive, getServerValue, toState } from '@rx-facade/js'
import { BehaviorSubject, concat, map, NEVER, Observable, of, Subject, take, throwError } from 'rxjs'
import { isCollected } from '../../../../../tests/support/collect'
import { captureErrors, record } from '../../../../../tests/support/observe'

const errors = captureErrors()

function counted(source$) {
  const log = []
  const counted$ = new Observable((subscriber) => {
    log.push('start')
    subscriber.add(() => log.push('stop'))
    return source$.subscribe(subscriber)
  })
  return [counted$, log]
}

it('subscribes to nothing when it is made, selected, derived or read', () => {
  const [source$, log] = counted(of({ a: 1 }))
  const state = toState(source$, { a: 0 })
  expect([state.get(), state.select('a').get(), derive([state], ({ a }) => a).get()]).toEqual([
    { a: 0 },
    0,
    0,
  ])
  expect(log).toEqual([])
})

it('holds one subscription while it, or anything derived from it, has subscribers', () => {
  const subject = new Subject()
  const [source$, log] = counted(subject)
  const state = toState(source$, { a: 0 })
  const sum = derive([state.select('a'), state.select('a'), createState(10)], (a, b, c) => a + b + c)
  const subscriptions = [sum, state.select('a'), state, state.pipe(map(String))].map((each) =>
    each.subscribe(() => {}),
  )
  subject.next({ a: 2 })
  expect(sum.get()).toBe(14)
  subscriptions.slice(1).forEach((each) => each.unsubscribe())
  expect(log).toEqual(['start'])
  subscriptions[0].unsubscribe()
  expect(log).toEqual(['start', 'stop'])

  subject.next({ a: 3 })
  expect(record(state)).toEqual([{ a: 2 }])
  expect(log).toEqual(['start', 'stop', 'start'])
})

it('replaces initial with what the sources give at once, before anything is computed or heard', () => {
  const combine = jest.fn((a, b) => a + b)
  const sum = derive([toState(of(1, 2, 3), 0), toState(new BehaviorSubject(10), 0)], combine)
  expect(record(sum)).toEqual([13])
  expect(combine.mock.calls).toEqual([[3, 10]])
})

it('gives a selection that was read before the value that comes at once', () => {
  const name = toState(of({ name: 'Ada' }), { name: '' }).select('name')
  expect(name.get()).toBe('')
  expect(record(name)).toEqual(['Ada'])
})

it('follows another state through a pipe, and another toState', () => {
  const count = createState(1)
  const doubled = toState(count.pipe(map((value) => value * 2)), 0)
  const values = record(toState(doubled.pipe(map(String)), ''))
  count.set(2)
  expect(values).toEqual(['2', '4'])
})

it('stays open with its last value when the source completes', () => {
  const complete = jest.fn()
  const [source$, log] = counted(of(1))
  const state = toState(source$, 0)
  state.subscribe({ complete })
  expect(record(state)).toEqual([1])
  expect(complete).not.toHaveBeenCalled()
  expect(log).toEqual(['start', 'stop'])
})

it('reports a failure once, keeps the last value, and does not try again while it has subscribers', () => {
  const failure = new Error('down')
  const [source$, log] = counted(
    concat(
      of(1),
      throwError(() => failure),
    ),
  )
  const state = toState(source$, 0)
  expect([record(state), record(state), state.get()]).toEqual([[1], [1], 1])
  expect(errors).toEqual([failure])
  expect(log).toEqual(['start', 'stop'])
})

it('reports a teardown that throws, and still lets go of the other sources', () => {
  const [source$, log] = counted(NEVER)
  const fragile = () =>
    toState(
      new Observable(() => () => {
        throw new Error('teardown')
      }),
      0,
    )
  derive([fragile(), toState(source$, 0), fragile()], () => 0)
    .subscribe()
    .unsubscribe()
  expect(log).toEqual(['start', 'stop'])
  expect(errors).toHaveLength(2)
})

it('lets go of the source when its only subscriber leaves on the first value', () => {
  const [source$, log] = counted(new BehaviorSubject(1))
  expect(record(toState(source$, 0).pipe(take(1)))).toEqual([1])
  expect(log).toEqual(['start', 'stop'])
})

it('is announced once after a batch, and keeps what the source gave during one that fails', () => {
  const subject = new Subject()
  const other = createState(0)
  const sum = derive([toState(subject, 0), other], (a, b) => a + b)
  const values = record(sum)
  batch(() => [1, 2].forEach((value) => subject.next(value)))
  expect(() =>
    batch(() => {
      other.set(100)
      subject.next(3)
      sum.get()
      throw new Error('undone')
    }),
  ).toThrow('undone')
  expect(values).toEqual([0, 2, 3])
})

it('stops a subscriber that feeds the source for ever', () => {
  const subject = new Subject()
  toState(subject, 0).subscribe((value) => subject.next(value + 1))
  expect(errors.map(({ message }) => message)).toEqual([
    expect.stringContaining('"toState" is in a write loop'),
  ])
})

it('has no writer, and can be collected while its source lives on', async () => {
  const subject = new Subject()
  const reference = (() => {
    const value = {}
    const state = toState(subject, value)
    expect(state.set ?? state.update).toBeUndefined()
    state.select('a').subscribe().unsubscribe()
    return new WeakRef(value)
  })()
  expect(await isCollected(reference)).toBe(true)
  expect(subject.observed).toBe(false)
})

it('hydrates with its value from before it started, unless the server starts it too', () => {
  const text = toState(of('live'), 'initial').select((text) => ({ text }))
  text.subscribe()
  expect(getServerValue(text)).toEqual({ text: 'initial' })
  expect(getServerValue(text)).toBe(getServerValue(text))
  expect(getServerValue(text, { subscribes: true })).toEqual({ text: 'live' })
})

describe('with a way to ask the source', () => {
  it('is current without subscribers, also through selections and on a server', () => {
    const subject = new BehaviorSubject(1)
    const state = toState(subject, 0, () => subject.value)
    const boxed = derive([state, createState(0)], (value) => ({ value }))
    expect(getServerValue(boxed)).toEqual({ value: 1 })
    expect(boxed.get()).toBe(boxed.get())
    subject.next(2)
    expect([getServerValue(boxed), boxed.get()]).toEqual([{ value: 2 }, { value: 2 }])

    const subscription = boxed.subscribe()
    subject.next(3)
    expect([boxed.get(), boxed.get()]).toEqual([{ value: 3 }, { value: 3 }])
    subscription.unsubscribe()
    subject.next(4)
    expect(boxed.get()).toEqual({ value: 4 })
  })

  it('starts from the answer, and does not ask while it has subscribers', () => {
    const subject = new Subject()
    const current = jest.fn(() => 5)
    const state = toState(subject, 0, current)
    const values = record(state)
    subject.next(6)
    expect([values, state.get(), current.mock.calls.length]).toEqual([[5, 6], 6, 1])
  })

  it('rethrows from get() while asking throws', () => {
    const current = jest.fn(() => 1).mockImplementationOnce(() => JSON.parse('{'))
    const state = toState(NEVER, 0, current)
    expect(state.get).toThrow('JSON')
    expect(state.get()).toBe(1)
  })
})

it('refuses what is no Observable, or no way to ask', () => {
  expect(() => toState(Promise.resolve(1), 0)).toThrow('toState() needs an Observable')
  expect(() => toState(NEVER, 0, {})).toThrow('toState() needs a function as its third argument')
})
