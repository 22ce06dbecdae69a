import { batch, createState, withOrigin } from '@rx-facade/js'
import { createHistory } from '@rx-facade/js/history'
import { counter, failingBatch, track } from '../../../../tests/support/history'
import { captureErrors } from '../../../../tests/support/observe'

const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

const skip = ({ label }) => label === 'server'
const live = (initial, options) => track(createState(initial), { skip, ...options })

it('makes no step of a skipped write, keeps redo, and keeps the write through undo and redo', () => {
  const { state, undo, canUndo, undoAll, redoAll } = live({ mine: 0, theirs: 0 })
  state.update({ theirs: 1 }, 'server')
  expect(canUndo.get()).toBe(false)
  state.update({ mine: 1 })
  state.update({ theirs: 2 }, 'server')
  state.update({ mine: 2 })
  undo()
  state.update({ theirs: 3 }, 'server')
  expect([...undoAll(), ...redoAll()]).toEqual([0, 1, 2].map((mine) => ({ mine, theirs: 3 })))
})

it('keeps a nested field that was changed since, and takes back the others', () => {
  const { state, undoAll, redoAll } = live({ user: { name: 'a', city: 'a' } })
  state.nest('user').update({ name: 'mine', city: 'mine', age: 1 })
  state.nest('user').update({ city: 'theirs' }, 'server')
  expect(undoAll()).toStrictEqual([{ user: { name: 'a', city: 'theirs' } }])
  expect(redoAll()).toStrictEqual([{ user: { name: 'mine', city: 'theirs', age: 1 } }])
})

it('gives back the very same object if nothing was skipped', () => {
  const initial = { user: { name: 'Ada' } }
  const { state, undo } = live(initial)
  state.update({ user: { name: 'Bo' } })
  undo()
  expect(state.get()).toBe(initial)
})

it('keeps a skipped value that an earlier step had also written', () => {
  const { state, undoAll, redoAll } = counter([1, 2, 3], { skip })
  state.set(1, 'server')
  expect([...undoAll(), ...redoAll()]).toEqual([1, 1, 1, 1, 1, 1])
})

it('keeps a skipped value that an undone step had also written', () => {
  const { state, undoAll, redoAll } = counter([1, 2], { skip })
  undoAll()
  state.set(1, 'server')
  expect(redoAll()).toEqual([1, 1])
})

it('goes back to the skipped value from a step that overwrote it', () => {
  const { state, undoAll } = counter([1], { skip })
  state.set(5, 'server')
  state.set(2)
  expect(undoAll()).toEqual([5, 5])
})

it('asks about whole changes of picked keys, and not about undo or a restore', () => {
  const asked = []
  const socket = { name: 'socket' }
  const { state, undo, canRedo } = live(
    { a: 0, b: 0, zoom: 0 },
    { pick: ['a', 'b'], skip: ({ current, origin }) => (asked.push(current.zoom), origin === socket) },
  )
  state.update({ zoom: 1 })
  state.update({ a: 1 })
  withOrigin(socket, () => state.update({ b: 1, zoom: 2 }))
  undo()
  expect(state.get()).toEqual({ a: 0, b: 1, zoom: 2 })
  state.update({ a: 5 }, 'restore')
  expect([asked, canRedo.get()]).toEqual([[1, 2], false])
})

it('takes back an undo with a batch that fails', () => {
  const { state, undo, redo, undoAll } = live({ mine: 0, theirs: 0 })
  state.update({ mine: 1 })
  state.update({ mine: 2 })
  state.update({ theirs: 1 }, 'server')
  failingBatch(() => [undo(), undo(), redo()])
  expect(undoAll()).toEqual([1, 0].map((mine) => ({ mine, theirs: 1 })))
})

it.each(['a b server', 'a server b', 'server a b'])(
  'makes one step of the rest of the batch "%s"',
  (keys) => {
    const { state, undoAll } = live({ a: 0, b: 0, server: 0 })
    batch(() => keys.split(' ').forEach((key) => state.update({ [key]: 1 }, key)))
    expect(undoAll()).toEqual([{ a: 0, b: 0, server: 1 }])
  },
)

describe('reactions', () => {
  it.each([
    ['a selection', (state) => state.select('theirs')],
    ['an earlier subscriber of changes()', (state) => state.changes('server')],
  ])('to a skipped write, made from %s, are skipped too', (_, source) => {
    const state = createState({ mine: 0, theirs: 0, seen: 0 })
    source(state).subscribe(() => state.update({ seen: state.get().theirs }))
    const { undo, canUndo, redoAll } = track(state, { skip })
    state.update({ mine: 1 })
    undo()
    state.update({ theirs: 7 }, 'server')
    expect([canUndo.get(), redoAll()]).toEqual([false, [{ mine: 1, theirs: 7, seen: 7 }]])
  })

  it('join the step of a mixed batch, unless skip accepts them', () => {
    const { state, undoAll } = live({ mine: 0, theirs: 0, echo: 0, reply: 0 })
    state.changes('edit').subscribe(() => [state.update({ reply: 1 }, 'server'), state.update({ echo: 1 })])
    batch(() => [state.update({ theirs: 1 }, 'server'), state.update({ mine: 1 }, 'edit')])
    expect(undoAll()).toEqual([{ mine: 0, theirs: 1, echo: 0, reply: 1 }])
  })

  it('to an undo are no step', () => {
    const { state, undoAll, redoAll } = live({ mine: 0, theirs: 0, total: 0 })
    state.select(({ mine, theirs }) => mine + theirs).subscribe((total) => state.update({ total }))
    state.update({ mine: 1 })
    state.update({ theirs: 10 }, 'server')
    expect([...undoAll(), ...redoAll()].map(({ total }) => total)).toEqual([10, 11])
  })
})

it('reports a skip that throws, and records that write and later ones', () => {
  const failure = new Error('no label')
  const { undoAll } = counter([1, 2], {
    skip({ current }) {
      if (current === 1) throw failure
    },
  })
  expect([errors.splice(0), undoAll()]).toEqual([[failure], [1, 0]])
})

it.each(['server', null, true])('refuses %p as skip', (skip) => {
  expect(() => createHistory(createState(0), { skip })).toThrow(
    `createHistory() needs a function as skip, but got ${skip}.`,
  )
})
