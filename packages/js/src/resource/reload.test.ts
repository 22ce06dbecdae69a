import { createCache, resource } from '@rx-facade/js/resource'
import { BehaviorSubject, finalize, interval, map, of, Subject, take, timer } from 'rxjs'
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

describe.each(['switch', 'concat', 'exhaust', 'merge'])('%s', (strategy) => {
  describe.each(['no cache', 'a cache'])('with %s', (kind) => {
    const optionsWith = (more) => ({
      strategy,
      cache: kind === 'a cache' ? createCache() : undefined,
      ...more,
    })
    function showing(query, load = loader, options?, onResult?) {
      const reload = new Subject()
      const view = mountResource(load, optionsWith({ reload, ...options }), onResult)
      view.ask(query)
      return { ...view, reload: () => reload.next() }
    }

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

    it('keeps a failure on screen until a poll succeeds', () => {
      const load = (query) => (Date.now() < 200 ? slowFailure() : slow(query))
      const { shown } = showing('a', load, { reload: interval(20) })
      jest.advanceTimersByTime(250)
      expect([shown.slice(0, 4), errors]).toEqual([['idle', 'loading', 'error down', 'success a@200'], []])
    })

    it('lets the retries run out while it polls', () => {
      const { shown } = showing('a', slowFailure, { reload: interval(20), retry: { count: 1, delayMs: 100 } })
      jest.advanceTimersByTime(199)
      expect(shown.at(-1)).toBe('loading')
      jest.advanceTimersByTime(1)
      expect(shown.at(-1)).toBe('error down')
    })

    it('takes a new query while it polls', () => {
      const { ask, shown } = showing('a', slow, { reload: interval(20) })
      jest.advanceTimersByTime(185)
      ask('b')
      jest.advanceTimersByTime(100)
      expect(shown.at(-1)).toMatch(/ b@/)
    })

    it('gives up a waiting reload for a new query, unless that is dropped', () => {
      const { ask, reload } = showing('a')
      reload()
      ask('b')
      loads[0].answer('A')
      loads[1].answer('next')
      expect(queries()).toEqual(['a', strategy === 'exhaust' ? 'a' : 'b'])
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

    it('restarts a stream at once if it has answered, and else at its first answer', () => {
      const { reload, shown } = showing('a')
      loads[0].emit(1)
      reload()
      reload()
      expect(aborted()).toEqual([true, false])
      loads[1].emit(2)
      loads[2].emit(3)
      loads[2].emit(4)
      expect([answersIn(shown), aborted()]).toEqual([
        ['success 1', 'success 2', 'success 3', 'success 4'],
        [true, true, false],
      ])
    })

    it.each([
      ['success', 'answer'],
      ['error', 'fail'],
    ])('loads once for a reload that waits and one made on hearing %s', (cue, outcome) => {
      const view = showing(
        'a',
        loader,
        {},
        ({ status }) => status === cue && loads.length < 2 && view.reload(),
      )
      view.reload()
      loads[0][outcome]('first')
      loads[1].answer('second')
      expect([view.shown.at(-1), loads.length]).toEqual(['success second', 2])
    })

    it('sends nothing more once it is unsubscribed', () => {
      const view = showing('a', loader, {}, ({ status }) => status === 'success' && view.stop())
      view.reload()
      loads[0].answer('A')
      expect(loads).toHaveLength(1)
    })
  })

  it('completes after the load that the last reload waits for', () => {
    const seen = []
    of('a')
      .pipe(
        resource(slow, { strategy, reload: timer(20) }),
        finalize(() => seen.push('end')),
      )
      .subscribe(({ data }) => seen.push(data))
    jest.runAllTimers()
    expect(seen.slice(-2)).toEqual(['a@50', 'end'])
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
      jest.advanceTimersByTime(150)
      const answers = ['success a@0', 'success a@50', 'success a@100']
      expect(views.map(({ shown }) => answersIn(shown))).toEqual([answers, answers])
      expect(load).toHaveBeenCalledTimes(4)
    })

    it('both show data while a timer invalidates it', () => {
      const views = [showing(slow), showing(slow)]
      interval(20).subscribe(() => cache.invalidate())
      jest.advanceTimersByTime(170)
      const answers = ['success a@20', 'success a@70', 'success a@120']
      expect(views.map(({ shown }) => answersIn(shown))).toEqual([answers, answers])
    })

    it('both show data while one reloads on hearing each answer', () => {
      const reload = new Subject()
      showing(slow, reload, ({ status }) => status === 'success' && reload.next())
      const { shown } = showing(slow)
      jest.advanceTimersByTime(100)
      expect(answersIn(shown)).toEqual(['success a@0', 'success a@50'])
    })

    it('cache no answer from before a reload, and one that joins late gets the newer one', () => {
      const reload = new Subject()
      const first = showing(loader, reload)
      reload.next()
      const { shown } = showing(loader)
      first.stop()
      loads[0].answer('old')
      expect(cache.get('a')).toBeUndefined()
      loads[1].answer('new')
      expect([shown.at(-1), cache.get('a')]).toEqual(['success new', 'new'])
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
