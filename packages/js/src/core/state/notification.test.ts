import { batch, createState, derive } from '@rx-facade/js'
import { filter, take } from 'rxjs'
import { captureErrors, record } from '../../../../../tests/support/observe'

const errors = captureErrors()

it('tells subscribers synchronously, in the order in which they subscribed', () => {
  const state = createState(0)
  const log = []
  state.subscribe((value) => log.push(`a${value}`))
  state.pipe(filter(() => true)).subscribe((value) => log.push(`b${value}`))
  state.asObservable().subscribe({ next: (value) => log.push(`c${value}`) })
  state.set(1)
  expect(log).toEqual(['a0', 'b0', 'c0', 'a1', 'b1', 'c1'])
})

it('announces a write made in a subscriber after that subscriber returns, and skips the replaced value', () => {
  const state = createState(0)
  const log = []
  state.subscribe((value) => {
    log.push(`a${value}`)
    if (value !== 1) return
    state.set(2)
    log.push(`get${state.get()}`)
  })
  state.subscribe((value) => log.push(`b${value}`))
  state.set(1)
  expect(log).toEqual(['a0', 'b0', 'a1', 'get2', 'a2', 'b2'])
})

it('announces a write made during the replay after the replay', () => {
  const state = createState(0)
  const log = []
  state.subscribe((value) => {
    state.set(1)
    log.push(value)
  })
  expect(log).toEqual([0, 1])
})

it('tells a later subscriber nothing of a write that an earlier one took back', () => {
  const state = createState(0)
  state.subscribe(() => state.set(0))
  const later = record(state)
  state.set(1)
  expect(later).toEqual([0])
})

it('does not repeat the value to one who subscribes during its announcement', () => {
  const state = createState(0)
  let inner
  state.subscribe((value) => value === 1 && (inner = record(state)))
  state.set(1)
  state.set(2)
  expect(inner).toEqual([1, 2])
})

it('skips a subscriber that was unsubscribed during the announcement', () => {
  const state = createState(0)
  const heard = []
  state.subscribe((value) => value && second.unsubscribe())
  const second = state.subscribe((value) => heard.push(value))
  const firstTwo = record(state.pipe(take(2)))
  const last = record(state)
  state.set(1)
  state.set(2)
  expect([heard, firstTwo, last]).toEqual([[0], [0, 1], [0, 1, 2]])
})

it('reports a subscriber that throws, keeps it, and tells the others', () => {
  const state = createState(0)
  state.subscribe((value) => {
    if (value) throw new Error(`at ${value}`)
  })
  const other = record(state)
  state.set(1)
  state.set(2)
  expect(other).toEqual([0, 1, 2])
  expect(errors.map(({ message }) => message)).toEqual(['at 1', 'at 2'])
})

describe('a write loop', () => {
  it('may settle within 1,000 rounds', () => {
    const state = createState(0)
    state.subscribe((value) => value > 0 && value <= 1000 && state.set(value + 1))
    state.set(1)
    expect([state.get(), errors]).toEqual([1001, []])
  })

  it('ends in one error that names the state, with everyone current, and works afterwards', () => {
    const state = createState(0, { name: 'runaway' })
    const mirror = createState(0, { name: 'mirror' })
    state.subscribe(mirror.set)
    const loop = state.subscribe((value) => value && state.set(value + 1))
    const later = record(state)
    state.set(1)
    expect(errors).toEqual([expect.objectContaining({ message: expect.stringMatching(/"runaway".*loop/) })])
    expect([state.get(), mirror.get(), later]).toEqual([1001, 1001, [0, 1001]])
    loop.unsubscribe()
    state.set(-1)
    expect(later).toEqual([0, 1001, -1])
  })

  it.each([
    ['two states', (a, b) => [a.subscribe((n) => n && b.set(n + 1)), b.subscribe((n) => n && a.set(n + 1))]],
    ['a derivation', (a, b) => derive([a, b], (x, y) => x + y).subscribe((n) => n && a.set(n + 1))],
    ['changes()', (a) => a.changes().subscribe(({ current }) => a.set(current + 1))],
    ['a batch', (a) => a.subscribe((n) => n && batch(() => a.set(n + 1)))],
  ])('is caught through %s', (_, wire) => {
    const a = createState(0, { name: 'a' })
    wire(a, createState(0, { name: 'b' }))
    a.set(1)
    expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining('"a" is in a write loop')])
  })

  it('is not seen in 2,000 subscribers that each write once, or in a relay of 2,000 states', () => {
    const state = createState({ go: false, count: 0 })
    const relay = Array.from({ length: 2000 }, () => createState(0))
    relay.forEach((each, index) => {
      state.select('go').subscribe((go) => go && state.update(({ count }) => ({ count: count + 1 })))
      relay[index - 1]?.subscribe(each.set)
    })
    state.update({ go: true })
    relay[0].set(7)
    expect([state.get().count, relay[1999].get(), errors]).toEqual([2000, 7, []])
  })
})
