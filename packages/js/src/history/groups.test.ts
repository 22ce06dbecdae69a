import { batch, createState } from '@rx-facade/js'
import { collection, entities } from '@rx-facade/js/entities'
import { createForm } from '@rx-facade/js/form'
import { createHistory } from '@rx-facade/js/history'
import { counter, failingBatch, track } from '../../../../tests/support/history'
import { captureErrors } from '../../../../tests/support/observe'

const errors = captureErrors()
beforeEach(() => jest.useFakeTimers())
afterEach(() => {
  jest.useRealTimers()
  expect(errors).toEqual([])
})

const groupMs = 500
const skip = ({ label }) => label === 'server'

function typing(options) {
  const history = counter([], { groupMs, ...options })
  return { ...history, type: (...values) => values.forEach((value) => history.state.set(value, 'type')) }
}

it('groups writes that each come within groupMs of the last, without a timer', () => {
  const { type, undoAll, redoAll } = typing()
  for (const [index, pause] of [500, 500, 501, 0, 0].entries()) {
    type(index + 1)
    expect(jest.getTimerCount()).toBe(0)
    jest.advanceTimersByTime(pause)
  }
  expect([undoAll(), redoAll()]).toEqual([
    [3, 0],
    [3, 5],
  ])
})

it('starts a new step after endGroup(), also in the middle of a batch', () => {
  const { type, endGroup, undoAll } = typing()
  type(1, 2)
  endGroup()
  type(3, 4)
  batch(() => {
    type(5)
    endGroup()
  })
  type(6)
  expect(undoAll()).toEqual([5, 2, 0])
})

it('starts a new step when the clock was set back', () => {
  const { type, undoAll } = typing()
  type(1)
  jest.setSystemTime(Date.now() - 3_600_000)
  type(2)
  expect(undoAll()).toEqual([1, 0])
})

it('groups neither other labels, nor unlabelled writes, nor across them', () => {
  const { state, undoAll } = typing()
  ;['a', 'b', 'a', undefined, undefined, 'a'].forEach((label, index) => state.set(index + 1, label))
  expect(undoAll()).toEqual([5, 4, 3, 2, 1, 0])
})

it('groups nothing without groupMs', () => {
  const { type, undoAll } = typing({ groupMs: undefined })
  type(1, 2)
  expect(undoAll()).toEqual([1, 0])
})

it.each([
  ['an undo', ({ undo }) => undo(), [0]],
  ['a redo', ({ undo, redo }) => [undo(), redo()], [2, 0]],
  ['clear', ({ clear }) => clear(), [2]],
  ['a restore', ({ state }) => state.set(9, 'restore'), [9]],
])('ends a group at %s', (_, end, expected) => {
  const history = typing()
  history.type(1, 2)
  end(history)
  history.type(3, 4)
  expect(history.undoAll()).toEqual(expected)
})

it('goes on after an undo in a batch that failed', () => {
  const { type, undo, undoAll } = typing()
  type(1)
  failingBatch(undo)
  type(2)
  expect(undoAll()).toEqual([0])
})

it('goes on after a skipped write, which undo then keeps', () => {
  const { state, undoAll, redoAll } = track(createState({ text: '', votes: 0 }), { groupMs, skip })
  state.update({ text: 'a' }, 'type')
  state.update({ votes: 1 }, 'server')
  state.update({ text: 'ab' }, 'type')
  expect([undoAll(), redoAll()]).toEqual([[{ text: '', votes: 1 }], [{ text: 'ab', votes: 1 }]])
})

it('takes in reactions, and a batch by its first write', () => {
  const { state, undoAll } = track(createState({ text: '', length: 0, caret: 0 }), { groupMs })
  state.select('text', 'length').subscribe((length) => state.update({ length }))
  state.update({ text: 'a' }, 'type')
  batch(() => [state.update({ text: 'ab' }, 'type'), state.update({ caret: 2 })])
  state.update({ text: 'abc' }, 'type')
  expect(undoAll()).toEqual([{ text: '', length: 0, caret: 0 }])
})

it.each([
  [0, []],
  [1, [2]],
  [2, [2, 0]],
])('counts a group once against a limit of %i', (limit, expected) => {
  const { state, type, undoAll } = typing({ limit })
  type(1, 2)
  for (const value of [3, 4, 5]) state.set(value, 'drag')
  expect(undoAll()).toEqual(expected)
})

describe('a group that ends where it began', () => {
  it('is no step, and the next write does not join the step before it', () => {
    const { state, type, undoAll } = typing()
    state.set(1)
    type(2, 1, 3)
    type(1)
    expect(undoAll()).toEqual([0])
    state.set(1)
    type(2, 1, 3)
    expect(undoAll()).toEqual([1, 0])
  })

  it('is no step in a nested object, with a skipped write in between', () => {
    const { state, canUndo } = track(createState({ draft: { text: '', votes: 0 } }), { groupMs, skip })
    state.nest('draft').update({ text: 'a' }, 'type')
    state.nest('draft').update({ votes: 1 }, 'server')
    state.nest('draft').update({ text: '' }, 'type')
    expect(canUndo.get()).toBe(false)
  })

  it.each([
    ['an edit', (list, value) => list.update(1, { value })],
    ['a move', (list, index) => list.move(1, index)],
  ])('is no step for %s in a collection', (_, write) => {
    const { state, canUndo } = track(createState(entities([{ id: 1, value: 0 }, { id: 2 }])), { groupMs })
    const list = collection(state)
    const seen = [1, 0].map((value) => (write(list, value), canUndo.get()))
    expect(seen).toEqual([true, false])
  })
})

it('makes one step of typing in each field of a form', () => {
  const { state, undoAll } = track(createState({ draft: { name: '', city: '' } }), { groupMs })
  const form = createForm(state.nest('draft'), { submit: async () => {} })
  for (const text of ['A', 'Ad', 'Ada']) form.field('name').value.set(text)
  for (const text of ['R', 'Rome']) form.field('city').value.set(text)
  expect(undoAll().map(({ draft }) => draft)).toEqual([
    { name: 'Ada', city: '' },
    { name: '', city: '' },
  ])
})

it.each([-1, NaN, '500', null, true])('refuses %p as groupMs', (groupMs) => {
  expect(() => createHistory(createState(0), { groupMs })).toThrow(
    `createHistory() needs a number from 0 up as groupMs, but got ${groupMs}.`,
  )
})
