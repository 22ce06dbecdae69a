import { batch, connect, createState, deepMerge, derive, withOrigin } from '@rx-facade/js'
import { createHistory } from '@rx-facade/js/history'
import fc from 'fast-check'
import { isCollected } from '../../../../tests/support/collect'
import { counter, failingBatch, track } from '../../../../tests/support/history'
import { captureErrors, record } from '../../../../tests/support/observe'
import { openApp, slowStorage, storageWith } from '../../../../tests/support/storage'

const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

it('undoes and redoes each write, with labels, and does nothing at either end', () => {
  const { state, undo, redo, undoAll, redoAll } = counter([1, 2])
  const changes = record(state.changes())
  redo()
  expect(undoAll()).toEqual([1, 0])
  undo()
  expect(redoAll()).toEqual([1, 2])
  expect(changes.map(({ label }) => label)).toEqual(['undo', 'undo', 'redo', 'redo'])
})

it('announces canUndo and canRedo, and clears redo on a new write', () => {
  const { state, undo, canUndo, canRedo } = counter([])
  const seen = record(derive([canUndo, canRedo], (...both) => both.join()))
  state.set(1)
  undo()
  state.set(2)
  expect(seen).toEqual(['false,false', 'true,false', 'false,true', 'true,false'])
})

it('gives back the very same objects, without keys that were added', () => {
  const initial = { user: { name: 'Ada' } }
  const { state, undo } = track(createState(initial, { merge: deepMerge }))
  state.update({ user: { age: 36 }, added: true })
  undo()
  expect(state.get()).toBe(initial)
})

it('makes one step of a batch, and none of a batch that fails or cancels out', () => {
  const { state, undo, undoAll, redoAll } = counter([])
  batch(() => [1, 2, 1, 3].forEach(state.set))
  state.set(4)
  undo()
  failingBatch(() => state.set(9))
  batch(() => [9, 3].forEach(state.set))
  expect([redoAll(), undoAll()]).toEqual([[4], [3, 0]])
})

it.each([
  [undefined, 100],
  [3, 3],
  [0, 0],
  [Infinity, 150],
])('with a limit of %p keeps the last %i steps', (limit, kept) => {
  const { undoAll } = counter(
    Array.from({ length: 150 }, (_, index) => index + 1),
    { limit },
  )
  expect(undoAll()).toEqual(Array.from({ length: kept }, (_, index) => 149 - index))
})

it('lets go of a value that is past the limit', async () => {
  const { state, canUndo } = track(createState({ step: 0 }), { limit: 2 })
  const [dropped, kept] = [1, 2, 3, 4].map((step) => {
    state.set({ step })
    return new WeakRef(state.get())
  })
  expect([await isCollected(dropped), kept.deref(), canUndo.get()]).toEqual([true, { step: 2 }, true])
})

it('leaves keys that are not picked alone, and keeps redo when they change', () => {
  const { state, undoAll, redoAll } = track(createState({ filter: 'all' }), { pick: ['todos'] })
  state.update({ todos: ['a'], filter: 'active' })
  state.update({ filter: 'done' })
  expect(undoAll()).toStrictEqual([{ filter: 'done' }])
  state.update({ filter: 'all' })
  expect(redoAll()).toEqual([{ todos: ['a'], filter: 'all' }])
})

it('works on a nested state', () => {
  const root = createState({ text: '', other: 0 })
  const { undoAll } = track(root.nest('text'))
  root.update({ text: 'a' })
  root.update({ other: 1 })
  expect([undoAll(), root.get()]).toEqual([[''], { text: '', other: 1 }])
})

it('forgets both directions on clear, also the writes before it in a batch', () => {
  const { state, undo, clear, undoAll, redoAll } = counter([1, 2])
  undo()
  clear()
  expect([undoAll(), redoAll()]).toEqual([[], []])
  batch(() => {
    state.set(5)
    clear()
  })
  expect([undoAll(), state.get()]).toEqual([[], 5])
})

describe('lifetime', () => {
  it('records nothing until subscribed, and once for two subscribers', () => {
    const state = createState(0)
    const { undo, canUndo, features$ } = createHistory(state)
    state.set(1)
    undo()
    features$.subscribe()
    features$.subscribe()
    state.set(2)
    undo()
    expect([state.get(), canUndo.get()]).toEqual([1, false])
  })

  it('is idle while stopped, and keeps its steps for a restart', () => {
    const { state, stop, undo, canUndo, features$, undoAll } = counter([1])
    stop()
    undo()
    expect([state.get(), canUndo.get()]).toEqual([1, false])
    features$.subscribe()
    expect(undoAll()).toEqual([0])
  })

  it('starts afresh if the state changed while it was stopped', () => {
    const { state, stop, features$, undoAll } = counter([1])
    stop()
    state.set(5, 'restore')
    features$.subscribe()
    expect(undoAll()).toEqual([])
  })
})

describe('restored data', () => {
  it('is no step, and is not wiped by undoing an edit made before it arrived', async () => {
    const storage = slowStorage(storageWith(['stored']))
    const { state, undoAll } = track(openApp(storage, []).state)
    state.set(['early'])
    await storage.drain()
    state.set([])
    expect(undoAll()).toEqual([['stored', 'early']])
  })

  it('clears redo too, but nothing if it touches no picked key', () => {
    const { state, undo, canUndo, canRedo } = track(createState({ a: 0, b: 0 }), { pick: ['a'] })
    state.update({ a: 1 })
    state.update({ a: 2 })
    undo()
    state.update({ b: 1 }, 'restore')
    expect([canUndo.get(), canRedo.get()]).toEqual([true, true])
    state.update({ a: 5 }, 'restore')
    expect([canUndo.get(), canRedo.get()]).toEqual([false, false])
  })

  it('is as far back as a batch that holds it can be undone', () => {
    const { state, undoAll } = counter([1])
    batch(() => {
      state.set(2)
      state.set(10, 'restore')
      state.set(11)
    })
    expect(undoAll()).toEqual([10])
  })

  it('is known by its origin, whatever the label', () => {
    const { state, undoAll } = counter([1])
    withOrigin({ name: 'server', isRestore: true }, () => state.set(10, 'load'))
    state.set(11)
    expect(undoAll()).toEqual([10])
  })

  it('is not what a reducer or updater named restore writes', () => {
    const { state, undoAll } = counter([1])
    const restore = (value) => value + 1
    state.update(restore)
    connect(state, [0], restore).subscribe()
    expect(undoAll()).toEqual([2, 1, 0])
  })

  it('survives an undo later in the same batch', () => {
    const { state, undo } = counter([1])
    batch(() => {
      state.set(10, 'restore')
      undo()
    })
    expect(state.get()).toBe(10)
  })
})

it('agrees with a list and a cursor', () => {
  const move = fc.oneof(fc.constantFrom('undo', 'redo', 'restore'), fc.array(fc.nat(3), { maxLength: 4 }))
  fc.assert(
    fc.property(fc.array(move, { maxLength: 40, size: 'max' }), (moves) => {
      const history = counter([], { limit: 3 })
      let [list, cursor] = [[0], 0]
      moves.forEach((action, index) => {
        if (action === 'restore') {
          history.state.set(100 + index, 'restore')
          ;[list, cursor] = [[100 + index], 0]
        } else if (typeof action === 'string') {
          history[action]()
          cursor = action === 'undo' ? Math.max(0, cursor - 1) : Math.min(list.length - 1, cursor + 1)
        } else {
          batch(() => action.forEach(history.state.set))
          if (action.length && action.at(-1) !== list[cursor]) {
            list = [...list.slice(0, cursor + 1), action.at(-1)].slice(-4)
            cursor = list.length - 1
          }
        }
        expect([history.state.get(), history.canUndo.get(), history.canRedo.get()]).toEqual([
          list[cursor],
          cursor > 0,
          cursor < list.length - 1,
        ])
      })
    }),
    { seed: 4, numRuns: 200 },
  )
})

it('refuses bad arguments at once', () => {
  for (const limit of [-1, 1.5, NaN, '3'])
    expect(() => createHistory(createState(0), { limit })).toThrow('whole number')
  expect(() => createHistory(createState({}), { pick: 'todos' })).toThrow('list of keys')
  expect(() => createHistory(createState(0).readOnly())).toThrow('needs a writable state')
})
