import { createCache, resource } from '@rx-facade/js/resource'
import { firstValueFrom, of, Subject } from 'rxjs'
import { record } from '../../../../tests/support/observe'
import { manualLoader, mountResource } from '../../../../tests/support/resource'

let loader, loads, cache
beforeEach(() => {
  ;({ loader, loads } = manualLoader())
  cache = createCache()
})
afterEach(() => jest.useRealTimers())

function showing(query, options?, onResult?) {
  const mounted = mountResource(loader, { cache, ...options }, onResult)
  mounted.ask(query)
  return mounted
}
const aborted = () => loads.map(({ signal }) => signal.aborted)

describe('answers', () => {
  it('shows a cached answer at once, also an undefined one', () => {
    const { ask, shown } = showing('a')
    loads[0].answer(undefined)
    ask('b')
    loads[1].answer('B')
    ask('a')
    expect([shown.slice(-2), loads.length]).toEqual([['success B', 'success'], 2])
  })

  it('shares nothing between two caches', () => {
    cache.set('a', 'A')
    expect(createCache().get('a')).toBeUndefined()
  })

  it('expires ttlMs after the answer, however often it is read, and sets no timer', () => {
    jest.useFakeTimers()
    cache = createCache({ ttlMs: 100 })
    const { ask, shown } = showing('a')
    jest.advanceTimersByTime(500)
    loads[0].answer('A')
    jest.advanceTimersByTime(99)
    expect([cache.get('a'), jest.getTimerCount()]).toEqual(['A', 0])
    jest.advanceTimersByTime(1)
    expect([cache.get('a'), shown.at(-1)]).toEqual([undefined, 'success A'])
    ask('a')
    expect([shown.at(-1), loads.length]).toEqual(['loading A', 2])
  })

  it('drops the least recently used answer', () => {
    const { get, set } = createCache({ maxEntries: 2 })
    set('a', 1)
    set('b', 2)
    get('a')
    set('c', 3)
    expect(['a', 'b', 'c'].map(get)).toEqual([1, undefined, 3])
  })

  it('keeps the order of use through overwriting, invalidating and clearing', () => {
    const { get, set, invalidate, clear } = createCache({ maxEntries: 3 })
    set('gone', 0)
    clear()
    for (const key of 'abca') set(key, key)
    invalidate('c')
    for (const key of 'de') set(key, key)
    expect([...'abcde'].map(get)).toEqual(['a', undefined, undefined, 'd', 'e'])
  })

  it('tells a failure to all who wait, and does not cache it', () => {
    const [first, second] = [showing('a'), showing('a')]
    loads[0].fail('down')
    expect([first.shown.at(-1), second.shown.at(-1)]).toEqual(['error down', 'error down'])
    first.ask('a')
    loads[1].answer('A')
    expect([first.shown.at(-1), second.shown.at(-1)]).toEqual(['success A', 'success A'])
  })

  it.each([{ ttlMs: -1 }, { ttlMs: NaN }, { maxEntries: 0 }])('refuses %p', (options) => {
    expect(() => createCache(options)).toThrow('createCache() takes')
  })
})

describe('sharing', () => {
  it.each([60_000, 0])('makes one request for concurrent loads, with a ttlMs of %d', (ttlMs) => {
    cache = createCache({ ttlMs })
    const [first, second] = [showing({ a: 1, b: 2 }), showing({ b: 2, a: 1 })]
    first.ask({ a: 1, b: 2 })
    loads[0].answer('A')
    expect([first.shown.at(-1), second.shown.at(-1), aborted()]).toEqual(['success A', 'success A', [false]])
  })

  it('aborts only when the last who waits has left', () => {
    const [first, second] = [showing('a'), showing('a')]
    first.stop()
    expect(aborted()).toEqual([false])
    second.ask('b')
    expect(aborted()).toEqual([true, false])
  })

  it('keeps loaders apart by key', () => {
    showing(1, { key: (id) => ['user', id] })
    showing(1, { key: (id) => ['item', id] })
    loads[1].answer('lamp')
    expect([cache.get(['user', 1]), cache.get(['item', 1])]).toEqual([undefined, 'lamp'])
  })

  it('gives a late subscriber the last value of a stream, and the next', () => {
    showing('a')
    loads[0].emit(1)
    const { shown } = showing('a')
    loads[0].emit(2)
    expect([shown, loads.length]).toEqual([['idle', 'success 1', 'success 2'], 1])
  })
})

describe('invalidate', () => {
  it('reloads what is on screen with one request, and nothing else', () => {
    const [first, second, other] = [showing('old'), showing('a'), showing('b')]
    loads.forEach((load) => load.answer(load.query))
    first.ask('a')
    cache.invalidate('old')
    cache.invalidate('a')
    expect(loads.slice(3).map(({ query }) => query)).toEqual(['a'])
    loads[3].answer('A2')
    expect(first.shown.slice(-2)).toEqual(['loading a', 'success A2'])
    expect([second.shown.at(-1), other.shown.at(-1), cache.get('old')]).toEqual([
      'success A2',
      'success b',
      undefined,
    ])
  })

  it('reloads everything without a key, a failure too', () => {
    showing('a')
    showing('b')
    loads[0].answer('A')
    loads[1].fail('down')
    cache.invalidate()
    expect(loads.map(({ query }) => query)).toEqual(['a', 'b', 'a', 'b'])
  })

  it('replaces a request that began before it', () => {
    const { shown } = showing('a')
    cache.invalidate('a')
    loads[0].answer('stale')
    loads[1].answer('fresh')
    expect([shown, aborted()]).toEqual([
      ['idle', 'loading', 'success fresh'],
      [true, false],
    ])
  })

  it('reloads after the source has completed, and not after unsubscription', async () => {
    const shown = record(of('a').pipe(resource(loader, { cache })))
    await firstValueFrom(of('b', 'c').pipe(resource(loader, { cache })))
    loads[0].answer('A')
    cache.invalidate()
    expect(loads.map(({ query }) => query)).toEqual(['a', 'a'])
    expect(shown.at(-1)).toEqual({ status: 'loading', data: 'A' })
  })

  it('reloads when a subscriber calls it on hearing that a reload has failed', () => {
    const { shown } = showing('a', {}, ({ status }) => status === 'error' && cache.invalidate('a'))
    loads[0].answer('A')
    cache.invalidate('a')
    loads[1].fail('down')
    loads[2].answer('A2')
    expect(shown.at(-1)).toBe('success A2')
  })

  it('is what reload does, for every resource that shows the key', () => {
    const reload = new Subject()
    showing('a', { reload })
    const { shown } = showing('a')
    loads[0].answer('A')
    reload.next()
    loads[1].answer('A2')
    expect([shown.at(-1), loads.length]).toEqual(['success A2', 2])
  })
})

it('set shows the value, and aborts a request that could overwrite it', () => {
  const { shown } = showing('a')
  cache.set('a', 'saved')
  loads[0].answer('stale')
  expect([shown.at(-1), cache.get('a'), aborted()]).toEqual(['success saved', 'saved', [true]])
})
