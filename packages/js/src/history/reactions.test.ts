import { batch, connect, createEvent, createState, derive } from '@rx-facade/js'
import { counter, failingBatch, track } from '../../../../tests/support/history'
import { captureErrors, record } from '../../../../tests/support/observe'

const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

describe('writes in reaction', () => {
  it('belong to the step that caused them, also through other states', () => {
    const { state, undoAll, redoAll } = track(createState({ cart: { items: [] }, total: 0 }))
    const count = createState(0)
    state.select('cart', 'items', 'length').subscribe(count.set)
    derive([count], (n) => n * 10).subscribe((total) => state.update({ total }))
    state.update({ cart: { items: ['a'] } })
    state.update({ cart: { items: ['a', 'b'] } })
    expect(undoAll().map(({ total }) => total)).toEqual([10, 0])
    expect(redoAll().map(({ total }) => total)).toEqual([10, 20])
  })

  it('belong to it however many selections and states they pass through', () => {
    const { state, undoAll } = track(createState({ count: 0, echo: 0 }))
    let last = state.select('count')
    for (let link = 0; link < 600; link++) {
      const relay = createState(0)
      last.select((n) => n).subscribe(relay.set)
      last = relay
    }
    last.subscribe((echo) => state.update({ echo }))
    state.update({ count: 1 })
    expect([state.get(), undoAll()]).toEqual([{ count: 1, echo: 1 }, [{ count: 0, echo: 0 }]])
  })

  it('belong to it when they pass through the event that is being delivered', () => {
    const { state, undoAll } = track(createState({ n: 0 }))
    const typed = createEvent()
    connect(state, 'n', typed.$).subscribe()
    state.select('n').subscribe((n) => n > 10 && typed.handler(10))
    for (const n of [5, 50, 7]) typed.handler(n)
    expect(undoAll().map(({ n }) => n)).toEqual([10, 5, 0])
  })

  it('that loop cost one error and one step, and recording goes on', () => {
    const { state, undoAll } = counter([])
    const loop = state.subscribe((value) => value > 0 && state.set(value + 1))
    state.set(1)
    loop.unsubscribe()
    const reached = state.get()
    state.set(-1)
    expect(errors.splice(0).map(({ message }) => message)).toEqual([expect.stringContaining('write loop')])
    expect(undoAll()).toEqual([reached, 0])
  })

  it.each([
    ['a selection', (state) => state.select('text')],
    ['changes()', (state) => state.nest('text').changes()],
  ])('to an undo or a restore, made from %s, are no step and keep redo', (_, source) => {
    const state = createState({ text: '', edits: 0 })
    let edits = 0
    source(state).subscribe(() => state.update({ edits: ++edits }))
    const { undoAll, redoAll } = track(state)
    state.update({ text: 'a' })
    state.update({ text: 'b' })
    expect([...undoAll(), ...redoAll()].map(({ text }) => text)).toEqual(['a', '', 'a', 'b'])
    state.update({ text: 'stored' }, 'restore')
    expect(undoAll().map(({ text }) => text)).not.toContain('b')
  })
})

describe('undo inside a batch or subscriber', () => {
  it('can go back two steps with one announcement', () => {
    const { state, undo, redoAll } = counter([1, 2, 3])
    const seen = record(state)
    batch(() => [undo(), undo()])
    expect(seen).toEqual([3, 1])
    expect(redoAll()).toEqual([2, 3])
  })

  it('takes back the writes before it', () => {
    const { state, undo, redoAll } = counter([1])
    batch(() => [state.set(2), undo()])
    expect([state.get(), redoAll()]).toEqual([1, [2]])
  })

  it('makes a new step of the writes after it', () => {
    const { state, undo, undoAll, redoAll } = counter([1, 2])
    batch(() => [undo(), state.set(7)])
    expect([redoAll(), undoAll()]).toEqual([[], [1, 0]])
  })

  it('is not confused by writes that are labelled undo by hand', () => {
    const { state, undo, undoAll } = counter([1, 2])
    batch(() => [state.set(9, 'undo'), state.set(2), undo(), state.set(7, 'undo')])
    expect(undoAll()).toEqual([1, 0])
  })

  it('is taken back with a batch that fails', () => {
    const { state, undo, undoAll } = counter([1, 2])
    failingBatch(undo)
    failingBatch(() => [state.set(3), undo()])
    expect(undoAll()).toEqual([1, 0])
  })

  it('lets a subscriber reject a write or a batch', () => {
    const { state, undo, undoAll } = counter([1])
    state.subscribe((value) => value < 0 && undo())
    state.set(-1)
    batch(() => [5, -2].forEach(state.set))
    expect([state.get(), undoAll()]).toEqual([1, [0]])
  })
})
