import { batch, createState, deepMerge } from '@rx-facade/js'
import { devtools } from '@rx-facade/js/devtools'
import { captureErrors, record } from '../../../../tests/support/observe'
import { installPanel } from '../../../../tests/support/redux-panel'

const errors = captureErrors()
const takeMessages = () => errors.splice(0).map((error) => error.message)
afterEach(() => {
  delete globalThis.__REDUX_DEVTOOLS_EXTENSION__
  expect(errors).toEqual([])
})

function inspect(states, options) {
  const panel = installPanel()
  const subscription = devtools(states, options).subscribe()
  return { panel, stop: () => subscription.unsubscribe() }
}

function counter(values, options) {
  const count = createState(0)
  const tools = inspect({ count }, options)
  values.forEach((value) => count.set(value))
  return { ...tools, count, listed: () => tools.panel.steps.map(({ state }) => state.count) }
}

it('does nothing without the extension', () => {
  const state = createState(0)
  const changes = jest.spyOn(state, 'changes')
  expect(record(devtools({ state }))).toEqual([])
  expect(changes).not.toHaveBeenCalled()
})

it('connects on subscribe, and stops completely on unsubscribe', () => {
  const [panel, count] = [installPanel(), createState(0)]
  const feature$ = devtools({ count }, { name: 'Shop' })
  expect(panel.config).toBeUndefined()
  const subscription = feature$.subscribe()
  expect(panel.config).toMatchObject({ name: 'Shop', maxAge: 50 })
  subscription.unsubscribe()
  count.set(1)
  expect([panel.isConnected(), panel.types()]).toEqual([false, ['@@INIT']])
})

it('lists each write under its state and label, with the values as they were then', () => {
  const [a, b] = [createState(0), createState(0)]
  const { panel } = inspect({ a, b })
  const increment = (n) => n + 1
  batch(() => [a.update(increment), b.set(5, 'load'), a.set(2)])
  expect(panel.steps.map(({ type, state }) => [type, state.a, state.b])).toEqual([
    ['@@INIT', 0, 0],
    ['a/increment', 1, 0],
    ['b/load', 1, 5],
    ['a/update', 2, 5],
  ])
})

it('shows Dates, Maps, Sets, BigInts and cycles', () => {
  const item = { due: new Date(5) }
  const cycle = {}
  cycle.self = cycle
  const value = { item, byId: new Map([[1, item]]), ids: new Set([1]), none: undefined, cycle }
  const { panel } = inspect({ state: createState({ ...value, big: 7n }) })
  expect(panel.steps[0].state.state).toEqual({ ...value, big: '7n' })
})

describe('a jump', () => {
  it.each(['JUMP_TO_ACTION', 'JUMP_TO_STATE'])('by %s is not recorded, but the next write is', (type) => {
    const { panel, count, listed } = counter([1, 2])
    const changes = record(count.changes())
    panel.jump(1, type)
    expect([changes, listed()]).toEqual([[{ label: 'devtools', previous: 2, current: 1 }], [0, 1, 2]])
    count.update((n) => n + 10)
    expect([listed(), panel.position]).toEqual([[0, 1, 2, 11], 3])
  })

  it('replaces every state at once, with the very objects that it held', () => {
    const initial = { price: new (class Money {})(), onDone() {} }
    const [a, b] = [createState(initial, { merge: deepMerge }), createState(0)]
    const { panel } = inspect({ a, b })
    a.update({ added: true })
    b.set(1)
    const seen = []
    a.changes().subscribe(() => seen.push(b.get()))
    panel.jump(0)
    expect(a.get()).toBe(initial)
    expect(seen).toEqual([0])
  })

  it('does not record what features write in reaction', () => {
    const { panel, count, listed } = counter([1, 2])
    count.subscribe((value) => value === 1 && count.set(7))
    panel.jump(1)
    expect([count.get(), listed()]).toEqual([7, [0, 1, 2]])
  })

  it('reaches the oldest step that maxAge leaves, and no older one is kept', () => {
    const { panel, count, listed } = counter([1, 2, 3], { maxAge: 3 })
    const dropped = JSON.stringify(panel.steps[0].state)
    count.set(4)
    panel.jump(0)
    panel.press('JUMP_TO_STATE', {}, dropped)
    expect([count.get(), listed()]).toEqual([2, [2, 3, 4]])
    expect(takeMessages()).toEqual([expect.stringContaining('no record of that step')])
  })
})

it('commits, rolls back to the commit, and resets to the values that it started with', () => {
  const count = createState(0)
  count.set(5, 'restore')
  const { panel } = inspect({ count })
  const now = () => [count.get(), panel.steps.map(({ state }) => state.count)]
  count.set(6)
  panel.press('COMMIT')
  expect(now()).toEqual([6, [6]])
  count.set(7)
  panel.rollback()
  expect(now()).toEqual([6, [6]])
  panel.press('RESET')
  expect(now()).toEqual([5, [5]])
})

it('resets no further than data that was restored later', () => {
  const { panel, count } = counter([1])
  count.set(5, 'restore')
  count.set(6)
  panel.press('RESET')
  expect(count.get()).toBe(5)
})

it('lists no step from before restored data, so that neither Revert nor a jump can erase it', () => {
  const { panel, count, listed } = counter([1])
  count.set(5, 'restore')
  count.set(6)
  expect(listed()).toEqual([5, 6])
  panel.rollback()
  expect(count.get()).toBe(5)
})

it('pauses, also through a commit, and misses no value on resuming', () => {
  const [a, b] = [createState(0), createState(0)]
  const { panel } = inspect({ a, b }, { maxAge: 2 })
  panel.pause(true)
  panel.press('COMMIT')
  for (const value of [1, 2, 3]) a.set(value)
  expect([panel.types(), panel.showsPaused]).toEqual([['@@INIT'], true])
  panel.pause(false)
  b.set(1)
  expect(panel.steps[1].state).toMatchObject({ a: 3, b: 1 })
  panel.jump(0)
  expect([a.get(), b.get()]).toEqual([0, 0])
})

describe('an import', () => {
  it('takes over the list of another visit, at the step where it stood', () => {
    const values = [new Date(1), new Set([2]), new Map([[3, undefined]])]
    const earlier = counter(values).panel
    earlier.jump(2)
    const file = earlier.export()
    const { panel, count, listed } = counter([8, 9])
    panel.import(file)
    expect([count.get(), listed()]).toEqual([values[1], [0, ...values]])
    panel.jump(3)
    expect(count.get()).toEqual(values[2])
  })

  it('while paused sets the state, and leaves the list working', () => {
    const file = counter([5]).panel.export()
    const { panel, count } = counter([8])
    panel.pause(true)
    panel.import(file)
    expect(count.get()).toBe(5)
    panel.jump(1)
    expect(count.get()).toBe(8)
  })

  it.each(['{}', '[{"type":"redux/action"}]', '{"computedStates":[{"state":{"other":1}}]}', 'null'])(
    'of %s is refused, and changes nothing',
    (file) => {
      const { panel, count, listed } = counter([1])
      panel.import(file)
      expect([count.get(), listed()]).toEqual([1, [0, 1]])
      expect(takeMessages()).toEqual([expect.stringContaining('none of its states (count)')])
    },
  )
})

it('says in the panel that it cannot skip', () => {
  const { panel, count } = counter([1, 2])
  panel.skip(1)
  expect([count.get(), panel.notice()]).toEqual([2, expect.stringContaining('cannot skip')])
})

it('ignores messages that it has no use for', () => {
  const { panel, count, listed } = counter([1])
  panel.deliver({ type: 'START' })
  panel.deliver({ type: 'ACTION', payload: '{ type: "RESET" }' })
  panel.press('SWEEP')
  expect([count.get(), listed()]).toEqual([1, [0, 1]])
})

it('reports a value that the extension cannot serialise, at the cost of that step alone', () => {
  const unreadable = {
    get secret() {
      throw new Error('no access')
    },
  }
  const { panel, count, listed } = counter([1, [unreadable], 2], { maxAge: 3 })
  expect([listed(), takeMessages()]).toEqual([[0, 1, 2], ['no access']])
  panel.jump(0)
  expect(count.get()).toBe(0)
})

it('refuses bad arguments at once', () => {
  const state = createState(0)
  expect(() => devtools(state)).toThrow('needs states by name')
  expect(() => devtools({ cart: state.readOnly() })).toThrow('devtools({ cart }) needs a writable state')
  expect(() => devtools({ state }, { maxAge: 1 })).toThrow('whole number from 2 up')
})
