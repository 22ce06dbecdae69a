import { connect, createState, createVoidEvent } from '@rx-facade/js'
import { resource } from '@rx-facade/js/resource'
import { BehaviorSubject, EMPTY, lastValueFrom, of, Subject, throwError, toArray } from 'rxjs'
import { captureErrors, record } from '../../../../tests/support/observe'
import { manualLoader, mountResource } from '../../../../tests/support/resource'

const errors = captureErrors()
let loader, loads
beforeEach(() => {
  ;({ loader, loads } = manualLoader())
})
afterEach(() => jest.useRealTimers())

describe('status', () => {
  it('goes from idle through loading to success, and keeps the data while reloading', () => {
    const { ask, shown } = mountResource(loader)
    ask('a')
    loads[0].answer('A')
    ask('b')
    loads[1].answer('B')
    expect(shown).toEqual(['idle', 'loading', 'success A', 'loading A', 'success B'])
  })

  it('skips idle when a query is there at once', () => {
    expect(record(new BehaviorSubject(1).pipe(resource(loader)))).toEqual([{ status: 'loading' }])
  })

  it('loads for a void event', () => {
    const open = createVoidEvent()
    const values = record(open.$.pipe(resource(() => of(1))))
    open.handler()
    expect(values).toEqual([{ status: 'idle' }, { status: 'loading' }, { status: 'success', data: 1 }])
  })

  it('shows a failure beside the last data, does not report it too, and loads the next query', () => {
    const { ask, shown } = mountResource(loader)
    ask('a')
    loads[0].answer('A')
    ask('b')
    loads[1].fail('down')
    ask('c')
    loads[2].answer('C')
    expect(shown.slice(4)).toEqual(['error A down', 'loading A', 'success C'])
    expect(errors).toEqual([])
  })

  it.each([
    ['throws', () => JSON.parse('{'), /JSON/],
    ['rejects', () => Promise.reject(new Error('down')), /down/],
    ['completes empty', () => EMPTY, /completed with no value/],
    ['returns nothing', () => undefined, /must return a promise or an Observable/],
  ])('shows an error when the loader %s', async (_, load, message) => {
    const { status, error } = await lastValueFrom(of(1).pipe(resource(load)))
    expect([status, error.message]).toEqual(['error', expect.stringMatching(message)])
  })

  it('clears the last error when it is merged into a state', () => {
    const state = createState({ status: 'idle' })
    const query$ = new Subject()
    connect(state, query$.pipe(resource(loader))).subscribe()
    query$.next(1)
    loads[0].fail('down')
    query$.next(2)
    loads[1].answer('B')
    expect(state.get()).toEqual({ status: 'success', data: 'B' })
  })

  it('shows each value of a loader that streams', () => {
    const { ask, shown } = mountResource(loader)
    ask('a')
    loads[0].emit(1)
    loads[0].emit(2)
    ask('b')
    expect(shown.slice(2)).toEqual(['success 1', 'success 2', 'loading 2'])
    expect(loads[0].signal.aborted).toBe(true)
  })

  it('goes idle for a query that fails `when`, and aborts the load', () => {
    const { ask, shown } = mountResource(loader, { when: Boolean })
    ask('a')
    loads[0].answer('A')
    ask('b')
    ask('')
    expect(shown.slice(3)).toEqual(['loading A', 'idle'])
    expect(loads.map(({ signal }) => signal.aborted)).toEqual([false, true])
  })

  it('completes after its source and its last load', async () => {
    const all = (query$) =>
      lastValueFrom(
        query$.pipe(
          resource(async (n) => n * 2),
          toArray(),
        ),
      )
    expect(await all(of(1, 2))).toEqual([{ status: 'loading' }, { status: 'success', data: 4 }])
    expect(await all(EMPTY)).toEqual([{ status: 'idle' }])
  })

  it("passes on its source's error", async () => {
    await expect(lastValueFrom(throwError(() => 'broken').pipe(resource(loader)))).rejects.toBe('broken')
  })

  it('keeps subscriptions apart', () => {
    const query$ = new Subject()
    const result$ = query$.pipe(resource(loader))
    result$.subscribe()
    query$.next(1)
    loads[0].answer('A')
    expect(record(result$)).toEqual([{ status: 'idle' }])
  })
})

describe('reload', () => {
  it('loads the last query again, and does nothing before the first', () => {
    const reload = new Subject()
    const { ask, shown } = mountResource(loader, { reload })
    reload.next()
    ask('a')
    loads[0].fail('down')
    reload.next()
    loads[1].answer('A')
    expect(loads.map(({ query }) => query)).toEqual(['a', 'a'])
    expect(shown).toEqual(['idle', 'loading', 'error down', 'loading', 'success A'])
  })

  it('outlives the source', () => {
    const reload = new Subject()
    of('a').pipe(resource(loader, { reload })).subscribe()
    loads[0].answer('A')
    reload.next()
    expect(loads).toHaveLength(2)
  })
})

describe('retry', () => {
  function failingTimes(retry) {
    jest.useFakeTimers({ now: 0 })
    const times = []
    const mounted = mountResource(() => throwError(() => `failure ${times.push(Date.now())}`), { retry })
    mounted.ask('a')
    return { ...mounted, times }
  }

  it.each([
    [undefined, [0]],
    [3, [0, 500, 1500, 3500]],
    [{ count: 4, delayMs: 10, maxDelayMs: 30 }, [0, 10, 30, 60, 90]],
    [{ count: 5, when: (error) => error === 'failure 1' }, [0, 500]],
  ])('with %j tries at %j, and is loading meanwhile', (retry, expected) => {
    const { times, shown } = failingTimes(retry)
    jest.runAllTimers()
    expect(times).toEqual(expected)
    expect(shown).toEqual(['idle', 'loading', `error failure ${expected.length}`])
  })

  it('counts afresh for a new query, and leaves no timer', () => {
    const { ask, stop, times } = failingTimes(2)
    jest.advanceTimersByTime(600)
    ask('b')
    jest.advanceTimersByTime(500)
    stop()
    expect([times, jest.getTimerCount()]).toEqual([[0, 500, 600, 1100], 0])
  })

  it('still succeeds after thousands of failures', () => {
    jest.useFakeTimers()
    let tries = 0
    const load = () => (++tries < 5000 ? throwError(() => 'down') : of('A'))
    const { ask, shown } = mountResource(load, { retry: { count: Infinity, delayMs: 0 } })
    ask('a')
    jest.runAllTimers()
    expect(shown.at(-1)).toBe('success A')
  })

  it('succeeds on a later try', () => {
    jest.useFakeTimers()
    const { ask, shown } = mountResource(loader, { retry: 1 })
    ask('a')
    loads[0].fail('down')
    jest.runAllTimers()
    loads[1].answer('A')
    expect([shown, errors]).toEqual([['idle', 'loading', 'success A'], []])
  })
})

it.each([
  [{ strategy: 'latest' }, 'no strategy "latest"'],
  [{ retry: -1 }, 'retry count'],
  [{ retry: true }, 'retry count'],
  [{ cache: new Map() }, 'createCache()'],
  [{ reload: createVoidEvent() }, 'Pass event.$'],
])('refuses %j', (options, message) => {
  expect(() => resource(loader, options)).toThrow(message)
})
