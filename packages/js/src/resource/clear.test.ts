import { createCache } from '@rx-facade/js/resource'
import { BehaviorSubject, of, Subject } from 'rxjs'
import { captureErrors } from '../../../../tests/support/observe'
import { manualLoader, mountResource } from '../../../../tests/support/resource'

const errors = captureErrors()
let loader, loads, cache
beforeEach(() => {
  ;({ loader, loads } = manualLoader())
  cache = createCache()
})
afterEach(() => jest.useRealTimers())

const queries = () => loads.map(({ query }) => query)

it('forgets every answer, and works detached', () => {
  const { get, set, clear } = cache
  set('a', 'A')
  clear()
  expect(get('a')).toBeUndefined()
})

describe.each(['switch', 'concat', 'exhaust', 'merge'])('%s', (strategy) => {
  function mount(options?, onResult?, load = loader) {
    const reload = new Subject()
    return { reload, ...mountResource(load, { cache, strategy, reload, ...options }, onResult) }
  }

  it.each([
    ['an answer', () => {}],
    ["an earlier key's answer during a load", ({ ask }) => ask('b')],
    ["an earlier key's answer beside a failure", ({ ask }) => (ask('b'), loads[1].fail('down'))],
    ['an answer beside a refused key', ({ ask }) => ask(Symbol())],
    ['an answer that is being reloaded', ({ reload }) => (reload.next(), reload.next())],
    ['an invalidated answer', () => cache.invalidate()],
  ])('takes %s off the screen, and sends nothing', (_, act) => {
    const view = mount()
    view.ask('a')
    loads[0].answer('A')
    act(view)
    const [sent, heard] = [loads.length, view.shown.length]
    cache.clear()
    cache.clear()
    expect(loads).toHaveLength(sent)
    loads.forEach((load) => load.answer('late'))
    view.ask('c')
    expect(view.shown.slice(heard)).toEqual(['idle', 'loading'])
    expect([cache.get('a'), cache.get('b'), errors]).toEqual([undefined, undefined, []])
  })

  it('aborts what is under way, and drops what is queued', () => {
    const { ask, shown } = mount(strategy === 'merge' ? { concurrency: 2 } : {})
    ask('a', 'b', 'c')
    const sent = loads.length
    cache.clear()
    expect(loads.map(({ signal }) => signal.aborted)).toEqual(Array(sent).fill(true))
    expect(shown).toEqual(['idle', 'loading', 'idle'])
  })

  it('ends a stream', () => {
    const { ask, shown } = mount()
    ask('a')
    loads[0].emit(1)
    cache.clear()
    loads[0].emit(2)
    expect([shown.slice(2), loads[0].signal.aborted]).toEqual([['success 1', 'idle'], true])
  })

  it('ends a retry that waits', () => {
    jest.useFakeTimers()
    mount({ retry: 3 }).ask('a')
    loads[0].fail('down')
    cache.clear()
    expect(jest.getTimerCount()).toBe(0)
  })

  it.each([
    ['the same query', ({ ask }) => ask('a')],
    ['a reload', ({ reload }) => reload.next()],
    ['an invalidation', () => cache.invalidate('a')],
  ])('loads again for %s', (_, act) => {
    const view = mount()
    view.ask('a')
    cache.clear()
    act(view)
    loads[1].answer('new')
    expect([view.shown.slice(2), queries()]).toEqual([
      ['idle', 'loading', 'success new'],
      ['a', 'a'],
    ])
  })

  it('follows the key of the last query that it took', () => {
    const { ask, shown } = mount()
    ask('a', 'b')
    cache.clear()
    cache.set('a', 'A')
    cache.set('b', 'B')
    expect(shown.slice(2)).toEqual(['idle', strategy === 'exhaust' ? 'success A' : 'success B'])
  })

  it('keeps an answer from those who have yet to hear it', () => {
    mount({}, ({ status }) => status === 'success' && cache.clear()).ask('a')
    const second = mount()
    second.ask('a')
    loads[0].answer('A')
    expect([second.shown, cache.get('a')]).toEqual([['idle', 'loading', 'idle'], undefined])
  })

  it('drops an answer that waits for a subscriber to return', () => {
    const { ask, shown } = mount({}, ({ data }) => {
      if (data !== 'A') return
      cache.set('a', 'A2')
      cache.clear()
    })
    ask('a')
    loads[0].answer('A')
    expect(shown).toEqual(['idle', 'loading', 'success A', 'idle'])
  })

  it('sends nothing when it is called on hearing `loading`', () => {
    const { ask, shown } = mount({}, ({ status }) => status === 'loading' && cache.clear())
    ask('a')
    expect([shown, loads]).toEqual([['idle', 'loading', 'idle'], []])
  })

  it('goes idle when it is called on hearing what a subscriber caused', () => {
    const { ask, shown } = mount({}, ({ data }) =>
      data === 'A' ? cache.set('a', 'A2') : data && cache.clear(),
    )
    ask('a')
    loads[0].answer('A')
    expect(shown.slice(2)).toEqual(['success A', 'success A2', 'idle'])
  })

  it('stops an invalidation that is being announced', () => {
    mount({}, ({ status, data }) => status === 'loading' && data && cache.clear()).ask('a')
    const second = mount()
    second.ask('b')
    loads.forEach((load) => load.answer('old'))
    cache.invalidate()
    expect([second.shown.at(-1), queries()]).toEqual(['idle', ['a', 'b']])
  })

  it('drops the answers of a loader that calls it', () => {
    const { ask, shown } = mount({}, undefined, () => (cache.clear(), of(1, 2)))
    ask('a')
    expect([shown, cache.get('a')]).toEqual([['idle', 'loading', 'idle'], undefined])
  })

  it.each(['idle', 'abort'])('loads, with no old data, a query that is made on hearing %s', (cue) => {
    const askSecond = () => loads.length === 2 && second.ask('b')
    mount({}, ({ status }) => status === cue && askSecond()).ask('a')
    const second = mount()
    second.ask('b')
    loads[1].answer('old')
    if (cue === 'abort') loads[0].signal.addEventListener('abort', askSecond)
    cache.clear()
    loads[2].answer('new')
    expect(second.shown.slice(3)).toEqual(['loading', 'success new'])
  })

  it('caches nothing that one aborted request makes another give', () => {
    const feed$ = new BehaviorSubject('old')
    mount().ask('a')
    mount({}, undefined, () => feed$).ask('b')
    loads[0].signal.addEventListener('abort', () => feed$.next('late'))
    cache.clear()
    expect(cache.get('b')).toBeUndefined()
  })
})

it('leaves alone a resource on another cache, or on none', () => {
  const views = [mountResource(of, { cache: createCache() }), mountResource(of)]
  views.forEach(({ ask }) => ask('a'))
  const before = views.map(({ shown }) => [...shown])
  cache.clear()
  expect(views.map(({ shown }) => shown)).toEqual(before)
})
