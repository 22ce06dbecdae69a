import { createCache, resource } from '@rx-facade/js/resource'
import { BehaviorSubject, finalize, interval, map, of, startWith, Subject, take, timer } from 'rxjs'
import { captureErrors } from '../../../../tests/support/observe'
import { manualLoader, mountResource } from '../../../../tests/support/resource'

const errors = captureErrors()
let loader, loads
beforeEach(() => {
  ;({ loader, loads } = manualLoader())
  jest.useFakeTimers({ now: 0 })
})
afterEach(() => jest.useRealTimers())

const queries = () => loads.map(({ query }) => query)
const aborted = () => loads.map(({ signal }) => signal.aborted)
const answersIn = (shown) => shown.filter((line) => line.startsWith('success'))

/** Takes 50 ms, and answers with the query and the time at which it was sent. */
function slow(query) {
  const answer = `${query}@${Date.now()}`
  return timer(50).pipe(map(() => answer))
}
const slowFailure = () =>
  timer(50).pipe(
    map(() => {
      throw 'down'
    }),
  )

const STRATEGIES = ['switch', 'concat', 'exhaust', 'merge']

/** Runs `define` for each "strategy" or "strategy with a cache", with a function that mounts such a resource. */
function describeEach(setups, define) {
  describe.each(setups)('%s', (setup) => {
    const [strategy, hasCache] = setup.split(' ')
    define((query, load = loader, options?, onResult?) => {
      const reload = new Subject()
      const cache = hasCache && createCache()
      const view = mountResource(load, { strategy, cache, reload, ...options }, onResult)
      view.ask(query)
      return { ...view, reload: () => reload.next() }
    }, strategy)
  })
}
const withAndWithoutCache = (...strategies) => strategies.flatMap((name) => [name, `${name} with a cache`])
const REPLACING = [...withAndWithoutCache('switch'), 'merge with a cache']
const WAITING = withAndWithoutCache('concat', 'exhaust')

describeEach(REPLACING, (showing) => {
  it.each(['answer', 'fail'])('aborts a load at the first reload, so that it cannot %s', (outcome) => {
    const { reload, shown } = showing('a')
    reload()
    expect(aborted()).toEqual([true, false])
    loads[0][outcome]('old')
    loads[1].answer('new')
    expect([shown, errors]).toEqual([['idle', 'loading', 'success new'], []])
  })

  it('does not wait for a retry', () => {
    const { reload } = showing('a', loader, { retry: 5 })
    loads[0].fail('offline')
    reload()
    expect([loads.length, jest.getTimerCount()]).toEqual([2, 0])
  })

  it('spares the replacement and the catch-up, and runs one more load for all their reloads', () => {
    const { reload, shown } = showing('a')
    for (let count = 0; count < 4; count++) reload()
    loads[1].answer(1)
    reload()
    loads[2].answer(2)
    loads[3].answer(3)
    expect([answersIn(shown), loads.length]).toEqual([['success 1', 'success 2', 'success 3'], 4])
  })

  it('aborts again once it has come to rest', () => {
    const { reload } = showing('a')
    reload()
    loads[1].answer('A')
    reload()
    reload()
    expect(aborted()).toEqual([true, false, true, false])
  })

  it('shows each answer of a server that is slower than the poll', () => {
    const { shown } = showing('a', slow, { reload: interval(20).pipe(take(7)) })
    jest.runAllTimers()
    expect(answersIn(shown)).toEqual([20, 70, 120, 170].map((time) => `success a@${time}`))
  })

  it('restarts a stream at once if it has answered, and a replacement at its first answer', () => {
    const { reload, shown } = showing('a')
    loads[0].emit(1)
    reload()
    reload()
    expect(aborted()).toEqual([true, false])
    loads[1].emit(2)
    loads[2].emit(3)
    loads[2].emit(4)
    reload()
    expect([answersIn(shown), aborted()]).toEqual([
      ['success 1', 'success 2', 'success 3', 'success 4'],
      [true, true, true, false],
    ])
  })
})

describeEach(WAITING, (showing) => {
  it('lets a load finish, and then runs one more for all the reloads', () => {
    const { reload, shown } = showing('a')
    for (let count = 0; count < 3; count++) reload()
    expect(aborted()).toEqual([false])
    loads[0].answer('old')
    loads[1].answer('new')
    expect(shown).toEqual(['idle', 'loading', 'success old', 'loading old', 'success new'])
    expect(loads).toHaveLength(2)
  })

  it('shows each answer of a server that is slower than the poll, and builds no queue', () => {
    const { shown } = showing('a', slow, { reload: interval(20).pipe(take(7)) })
    jest.runAllTimers()
    expect(answersIn(shown)).toEqual([0, 50, 100, 150].map((time) => `success a@${time}`))
  })

  it('lets a stream complete, and then loads once more', () => {
    const { reload, shown } = showing('a')
    loads[0].emit(1)
    reload()
    loads[0].emit(2)
    reload()
    loads[0].answer(3)
    loads[1].answer(4)
    expect([answersIn(shown), aborted()]).toEqual([
      ['success 1', 'success 2', 'success 3', 'success 4'],
      [false, false],
    ])
  })

  it('shows the answer that follows a placeholder while it polls', () => {
    const { shown } = showing('a', (query) => slow(query).pipe(startWith('wait')), { reload: interval(20) })
    jest.advanceTimersByTime(100)
    expect(answersIn(shown)).toEqual(['wait', 'a@0', 'wait', 'a@50', 'wait'].map((data) => `success ${data}`))
  })
})

describeEach([...REPLACING, ...WAITING], (showing, strategy) => {
  const waits = strategy === 'concat' || strategy === 'exhaust'
  /** When the first request that polling leaves alone is sent. */
  const sentAt = waits ? 0 : 20

  /** Leaves `loads[0]` under way, with a reload waiting for it. */
  function spare(view) {
    view.reload()
    if (waits) return
    loads.shift()
    view.reload()
  }

  it('keeps a failure on screen until a poll succeeds', () => {
    const load = (query) => (Date.now() < 200 ? slowFailure() : slow(query))
    const { shown } = showing('a', load, { reload: interval(20) })
    jest.advanceTimersByTime(sentAt + 250)
    expect([shown.slice(0, 4), errors]).toEqual([
      ['idle', 'loading', 'error down', `success a@${sentAt + 200}`],
      [],
    ])
  })

  it('lets the retries run out while it polls', () => {
    const { shown } = showing('a', slowFailure, { reload: interval(20), retry: { count: 1, delayMs: 100 } })
    jest.advanceTimersByTime(sentAt + 199)
    expect(shown.at(-1)).toBe('loading')
    jest.advanceTimersByTime(1)
    expect(shown.at(-1)).toBe('error down')
  })

  it('gives up a waiting reload for a new query, unless that is dropped', () => {
    const view = showing('a')
    spare(view)
    view.ask('b')
    loads[0].answer('A')
    loads[1].answer('next')
    expect(queries()).toEqual(['a', strategy === 'exhaust' ? 'a' : 'b'])
  })

  it.each([
    ['success', 'answer'],
    ['error', 'fail'],
  ])('loads once for a reload that waits and one made on hearing %s', (cue, outcome) => {
    const view = showing('a', loader, {}, ({ status }) => status === cue && loads.length < 2 && view.reload())
    spare(view)
    loads[0][outcome]('first')
    loads[1].answer('second')
    expect([view.shown.at(-1), loads.length]).toEqual(['success second', 2])
  })

  it('sends nothing more once it is unsubscribed', () => {
    const view = showing('a', loader, {}, ({ status }) => status === 'success' && view.stop())
    spare(view)
    loads[0].answer('A')
    expect(loads).toHaveLength(1)
  })
})

describeEach(['merge'], (showing) => {
  it('loads beside a stream, and cuts nothing off', () => {
    const { reload, shown } = showing('a')
    loads[0].emit(1)
    reload()
    loads[0].emit(2)
    loads[1].emit(3)
    reload()
    loads[2].emit(4)
    loads[0].emit('old')
    expect(shown.slice(2)).toEqual([
      'success 1',
      'loading 1',
      'loading 2',
      'success 3',
      'loading 3',
      'success 4',
    ])
    expect(aborted()).toEqual([false, false, false])
  })

  it('shows the data of a server that is slower than the poll', () => {
    const { shown } = showing('a', slow, { reload: interval(20).pipe(take(3)) })
    jest.runAllTimers()
    expect(shown.slice(2)).toEqual(['loading a@0', 'loading a@20', 'loading a@40', 'success a@60'])
  })
})

describeEach(withAndWithoutCache('merge'), (showing) => {
  it('queues one load for all the reloads that find no room', () => {
    const { reload, shown } = showing('a', loader, { concurrency: 1 })
    loads[0].emit(1)
    reload()
    expect(aborted()).toEqual([false])
    reload()
    reload()
    loads[0].answer(2)
    loads[1].answer(3)
    expect([answersIn(shown), aborted()]).toEqual([
      ['success 1', 'success 2', 'success 3'],
      [false, false],
    ])
  })
})

describeEach(withAndWithoutCache(...STRATEGIES), (showing, strategy) => {
  it('takes a new query while it polls', () => {
    const { ask, shown } = showing('a', slow, { reload: interval(20) })
    jest.advanceTimersByTime(185)
    ask('b')
    jest.advanceTimersByTime(100)
    expect(shown.at(-1)).toMatch(/ b@/)
  })

  it('treats a query during a reload as during any load', () => {
    const { ask, reload } = showing('a')
    loads[0].answer('A')
    reload()
    ask('b')
    expect([loads[1].signal.aborted, loads.length]).toEqual([
      strategy === 'switch',
      ['switch', 'merge'].includes(strategy) ? 3 : 2,
    ])
  })
})

describe.each(STRATEGIES)('%s', (strategy) => {
  const waits = strategy === 'concat' || strategy === 'exhaust'

  it('completes after the load that the last reload waits for', () => {
    const seen = []
    of('a')
      .pipe(
        resource(slow, { strategy, reload: timer(20) }),
        finalize(() => seen.push('end')),
      )
      .subscribe(({ data }) => seen.push(data))
    jest.runAllTimers()
    expect(seen.slice(-2)).toEqual([waits ? 'a@50' : 'a@20', 'end'])
  })

  describe('two resources on one key', () => {
    let cache
    beforeEach(() => (cache = createCache()))
    function showing(load, reload?, onResult?) {
      const view = mountResource(load, { strategy, cache, reload }, onResult)
      view.ask('a')
      return view
    }

    it('share each request, and both show it, while both poll', () => {
      const load = jest.fn(slow)
      const views = [showing(load, interval(20)), showing(load, interval(30))]
      jest.advanceTimersByTime(waits ? 150 : 170)
      const answers = (waits ? [0, 50, 100] : [20, 70, 120]).map((time) => `success a@${time}`)
      expect(views.map(({ shown }) => answersIn(shown))).toEqual([answers, answers])
      expect(load).toHaveBeenCalledTimes(waits ? 4 : 5)
    })

    /** Its last request is under way, and outdated. */
    function outdated() {
      const reload = new Subject()
      const view = showing(loader, reload)
      reload.next()
      reload.next()
      return view
    }

    it('get no answer from before the last of several invalidations', () => {
      const first = showing(loader)
      cache.invalidate('a')
      cache.invalidate()
      const second = showing(loader)
      expect(aborted()).toEqual([true, true, false])
      loads.forEach((load, index) => load.answer(index))
      expect([answersIn(first.shown), answersIn(second.shown)]).toEqual([['success 2'], ['success 2']])
    })

    it('lose even a spared request to an invalidation', () => {
      const { shown } = outdated()
      const spared = loads.at(-1)
      cache.invalidate('a')
      expect(spared.signal.aborted).toBe(true)
      loads.at(-1).answer('new')
      expect(shown).toEqual(['idle', 'loading', 'success new'])
    })

    it.each(['answer', 'emit', 'fail'])(
      'keep an outdated %s from the cache and from one that joins late',
      (outcome) => {
        const first = outdated()
        const { shown } = showing(loader)
        loads.at(-1)[outcome]('old')
        expect([first.shown[2], cache.get('a')]).toEqual([
          outcome === 'fail' ? 'error old' : 'success old',
          undefined,
        ])
        loads.at(-1).answer('new')
        expect([shown, first.shown.at(-1)]).toEqual([['idle', 'loading', 'success new'], 'success new'])
      },
    )

    it('give the newer answer to one that joins late, after the other has left', () => {
      const first = outdated()
      const { shown } = showing(loader)
      first.stop()
      loads.at(-1).answer('old')
      loads.at(-1).answer('new')
      expect([shown, cache.get('a')]).toEqual([['idle', 'loading', 'success new'], 'new'])
    })

    it('do not leave one that joins late waiting for an outdated stream to end', () => {
      outdated()
      loads.at(-1).emit('old')
      const { shown } = showing(loader)
      loads.at(-1).emit('new')
      expect(shown).toEqual(['idle', 'loading', 'success new'])
    })

    it('both show data while one reloads on hearing each answer', () => {
      const reload = new Subject()
      showing(slow, reload, ({ status }) => status === 'success' && reload.next())
      const { shown } = showing(slow)
      jest.advanceTimersByTime(100)
      expect(answersIn(shown)).toEqual(['success a@0', 'success a@50'])
    })

    it('both hold a stream that one of them restarts', () => {
      const [reload, feed$] = [new Subject(), new BehaviorSubject(1)]
      const [first, { shown }] = [showing(() => feed$, reload), showing(() => feed$)]
      reload.next()
      first.stop()
      feed$.next(2)
      expect(shown.at(-1)).toBe('success 2')
    })
  })
})

it('aborts at a reload the request that an invalidation began', () => {
  const [reload, cache] = [new Subject(), createCache()]
  mountResource(loader, { reload, cache }).ask('a')
  cache.invalidate()
  reload.next()
  expect(aborted()).toEqual([true, true, false])
})

it('keeps a stream, and the reload that waits for it, through a set', () => {
  const [reload, cache] = [new Subject(), createCache()]
  const { ask, shown } = mountResource(loader, { strategy: 'concat', reload, cache })
  ask('a')
  loads[0].emit(1)
  reload.next()
  cache.set('a', 2)
  expect(cache.get('a')).toBe(2)
  loads[0].answer(3)
  loads[1].answer(4)
  expect(answersIn(shown)).toEqual(['success 1', 'success 2', 'success 3', 'success 4'])
})

it('restarts an invalidated stream while another query is queued', () => {
  const cache = createCache()
  mountResource(loader, { strategy: 'concat', cache }).ask('a', 'b')
  loads[0].emit(1)
  cache.invalidate('a')
  expect(queries()).toEqual(['a', 'a'])
})

it('adds no load for a query that is still queued', () => {
  const reload = new Subject()
  mountResource(loader, { strategy: 'concat', reload }).ask('a', 'b')
  reload.next()
  loads[0].answer('A')
  loads[1].answer('B')
  expect(queries()).toEqual(['a', 'b'])
})

it('does not take from the cache a query that was queued before the reload', () => {
  const [reload, cache] = [new Subject(), createCache()]
  cache.set('b', 'old')
  mountResource(loader, { strategy: 'concat', reload, cache }).ask('a', 'b')
  reload.next()
  loads[0].answer('A')
  expect(queries()).toEqual(['a', 'b'])
})

it('still loads a query whose request is invalidated while another is queued', () => {
  const cache = createCache()
  mountResource(loader, { strategy: 'concat', cache }).ask('a', 'b')
  cache.invalidate('a')
  loads[1].answer('A')
  expect(queries()).toEqual(['a', 'a', 'b'])
})
