import {
  batch,
  connect,
  createState,
  getBaseline,
  getDefaults,
  getServerValue,
  whenSettled,
  withOrigin,
} from '@rx-facade/js'
import { failingBatch } from '../../../../../tests/support/history'
import { captureErrors, record } from '../../../../../tests/support/observe'

const errors = captureErrors()

describe('getDefaults and getBaseline', () => {
  it('give the initial value of a state or a key, and write nothing', () => {
    const initial = { user: { name: 'guest' } }
    const state = createState(initial)
    state.update({ user: { name: 'Ada' } })
    const changes = record(state.changes())
    expect(getDefaults(state)).toBe(initial)
    expect(getBaseline(state.nest('user'))).toBe(initial.user)
    expect([state.get().user.name, changes]).toEqual(['Ada', []])
  })

  it('refuse a state that cannot be written', () => {
    expect(() => getDefaults(createState(0).readOnly())).toThrow('Only a writable state has defaults')
  })
})

describe('whenSettled', () => {
  it('calls back at once if nothing is under way', () => {
    const callback = jest.fn()
    whenSettled(callback)
    expect(callback.mock.calls).toEqual([[]])
  })

  it('waits for every reaction, and calls back before the write returns', () => {
    const relay = Array.from({ length: 100 }, () => createState(0))
    const seen = []
    relay[0].changes().subscribe(() => whenSettled(() => seen.push(relay[99].get())))
    relay.forEach((state, index) => relay[index - 1]?.subscribe(state.set))
    relay[0].set(7)
    expect(seen).toEqual([7])
  })

  it("lets one callback's writes settle before the next, and goes on after one that throws", () => {
    const [state, log] = [createState(0), []]
    state.subscribe((value) => value && log.push('heard'))
    batch(() => {
      whenSettled(() => state.set(1))
      whenSettled(() => JSON.parse('{'))
      whenSettled(() => log.push('last'))
      log.push('batch')
    })
    expect([log, errors]).toEqual([['batch', 'heard', 'last'], [expect.any(SyntaxError)]])
  })

  it('is taken back with a batch that fails, and only with that one', () => {
    const log = []
    batch(() => {
      whenSettled(() => log.push('outer'))
      failingBatch(() => whenSettled(() => log.push('inner')))
    })
    expect(log).toEqual(['outer'])
  })

  it('does not hide a write loop', () => {
    const state = createState(0, { name: 'runaway' })
    state.changes().subscribe(({ current }) => whenSettled(() => state.set(current + 1)))
    state.set(1)
    expect(errors.map(({ message }) => message)).toEqual([expect.stringMatching(/"runaway".*loop/)])
  })

  it('refuses what is no function', () => {
    expect(() => whenSettled()).toThrow('whenSettled() needs a function')
  })
})

describe('the origin of a write', () => {
  const socket = { name: 'socket' }

  it('is on the writes made in withOrigin, at any depth, and not on reactions or later writes', () => {
    const state = createState({ a: 0, echo: 0 })
    const [all, nested] = [record(state.changes()), record(state.nest('a').changes())]
    state.select('a').subscribe((echo) => state.update({ echo }))
    expect(withOrigin(socket, () => (state.update({ a: 1 }), 'result'))).toBe('result')
    expect(() => withOrigin(socket, () => [state.update({ a: 5 }), JSON.parse('{')])).toThrow(SyntaxError)
    state.update({ echo: 2 })
    expect(all.map(({ origin }) => origin)).toEqual([socket, undefined, undefined])
    expect(nested[0].origin).toBe(socket)
  })

  it('restores for the label restore given by hand, but not for a function of that name', () => {
    const state = createState({ n: 0 })
    const changes = record(state.changes('restore'))
    const restore = ({ n }) => ({ n: n + 1 })
    state.update(restore)
    connect(state, [0], restore).subscribe()
    expect(getServerValue(state)).toEqual({ n: 2 })
    state.nest('n').update(3, 'restore')
    expect(changes.map(({ origin }) => origin?.isRestore)).toEqual([undefined, undefined, true])
    expect(getServerValue(state)).toEqual({ n: 2 })
  })

  it('marks no restore if its batch fails', () => {
    const state = createState(0)
    failingBatch(() => state.set(1, 'restore'))
    state.set(2)
    expect(getServerValue(state)).toBe(2)
  })

  it('must have a name', () => {
    expect(() => withOrigin('socket', () => {})).toThrow('withOrigin() needs an origin')
  })
})
