import { batch, createState, defineFacade } from '@rx-facade/js'
import { createRouter, syncQuery } from '@rx-facade/js/router'
import fc from 'fast-check'
import { awkwardText } from '../../../../tests/support/awkward-text'
import { captureErrors, nextTask, record } from '../../../../tests/support/observe'

const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

const routes = { home: '/', list: '/list/:group?', login: '/login' }
const DEFAULTS = { search: '', page: 1, open: false, tags: [], note: 'kept out' }
const PICK = ['search', 'page', 'open', 'tags']

/** The guard is not asked about the first URL. */
function open(initialUrl, { defaults = DEFAULTS, guard = () => true } = {}) {
  const router = createRouter({ routes, mode: 'memory', initialUrl })
  router.guard((to, from) => from.name === 'starting' || guard(to)).subscribe()
  const state = createState(defaults)
  const stop = router.start()
  const running = syncQuery(state, router, { route: 'list', pick: PICK, push: ['page'] }).subscribe()
  const url = () => router.route.get().url
  return { router, state, stop, running, url, urls: record(router.route.select('url')) }
}

/** As `open`, with a guard that waits for the test. `answer` answers its latest question. */
function openGuarded(initialUrl) {
  const asked = []
  let resolve
  const guard = (to) => (asked.push(to.url), new Promise((answer) => (resolve = answer)))
  async function answer(...verdicts) {
    for (const verdict of verdicts) {
      resolve(verdict)
      await nextTask()
    }
  }
  return { ...open(initialUrl, { guard }), asked, answer }
}

describe('from the URL to the state', () => {
  it('reads each key as the type of its default, and only the picked keys', () => {
    const { state } = open('/list?search=12&page=3&open=true&tags=a&note=x')
    expect(state.get()).toEqual({ search: '12', page: 3, open: true, tags: ['a'], note: 'kept out' })
  })

  it('gives a missing key its initial value, not the one that it held at the start', () => {
    const router = createRouter({ routes, mode: 'memory', initialUrl: '/list' })
    const state = createState(DEFAULTS)
    state.update({ page: 5 })
    router.start()
    syncQuery(state, router, { route: 'list', pick: ['page'] }).subscribe()
    expect(state.get().page).toBe(1)
    state.update({ page: 5 })
    expect(router.route.get().url).toBe('/list?page=5')
  })

  it('takes the defaults of a facade from its `initial`, and follows a router that starts later', () => {
    const router = createRouter({ routes, mode: 'memory', initialUrl: '/list?search=a' })
    const list = defineFacade({
      name: 'list',
      initial: () => ({ filter: { search: '', page: 1 } }),
      setup({ state, run }) {
        const filter = state.nest('filter')
        run(syncQuery(filter, router, { route: 'list', pick: ['search', 'page'] }), router.features$)
        return { filter }
      },
    }).create({ state: { filter: { search: 'b', page: 9 } } })
    list.features$.subscribe()
    expect(list.filter.get()).toEqual({ search: 'a', page: 1 })
  })

  it.each(['', '%20', '2x', '0x10', '1e3', '1,5', '%202', '2.', 'NaN', 'Infinity', '1e%2B999'])(
    'gives the default for the number "%s"',
    (text) => {
      const { router, state } = open('/list?page=7')
      router.go(`?page=${text}`)
      expect(state.get().page).toBe(1)
    },
  )

  it.each([
    ['page=-2.50', { page: -2.5 }],
    ['page=0', { page: 0 }],
    ['page=2&page=3', { page: 2 }],
    ['open=1', { open: false }],
    ['search=a+b', { search: 'a b' }],
  ])('reads %s', (query, expected) => {
    expect(open(`/list?${query}`).state.get()).toEqual({ ...DEFAULTS, ...expected })
  })

  it('makes one write, labelled "query", that keeps the identity of an unchanged list', () => {
    const { router, state } = open('/list?tags=a&tags=b')
    const { tags } = state.get()
    const changes = record(state.changes())
    router.go('?tags=a&tags=b&page=2&search=x')
    router.go('?tags=a&tags=b&page=2&search=x&other=1')
    expect(changes.map(({ label }) => label)).toEqual(['query'])
    expect(state.get().tags).toBe(tags)
  })

  it('leaves the state and the URL alone on another route, and lets the URL win on return', () => {
    const { router, state, urls } = open('/list?page=2')
    router.go('/?page=8')
    state.update({ search: 'away' })
    expect(state.get()).toMatchObject({ search: 'away', page: 2 })
    router.go('/list?open=true')
    expect(state.get()).toEqual({ ...DEFAULTS, open: true })
    expect(urls).toEqual(['/list?page=2', '/?page=8', '/list?open=true'])
  })
})

describe('from the state to the URL', () => {
  it('leaves out defaults', () => {
    const { state, urls } = open('/list')
    state.update({ search: 'a b', page: 2, open: true, tags: ['x', 'y'], note: 'changed' })
    state.reset()
    expect(urls).toEqual(['/list', '/list?search=a%20b&page=2&open=true&tags=x&tags=y', '/list'])
  })

  it('keeps the parameters, the other keys and the fragment', () => {
    const { state, asked } = openGuarded('/list/new?utm=1&utm=2&page=2&__proto__=x#top')
    state.update({ page: 1, search: 'a' })
    expect(asked).toEqual(['/list/new?utm=1&utm=2&__proto__=x&search=a#top'])
  })

  it('makes one navigation of a batch, also across features, and none of one that throws', () => {
    const { router, state, urls } = open('/list')
    const other = createState({ sort: 'name' })
    syncQuery(other, router, { route: 'list', pick: ['sort'] }).subscribe()
    batch(() => {
      state.update({ search: 'a' })
      state.update({ page: 2 })
      other.update({ sort: 'date' })
    })
    expect(() => batch(() => (state.update({ page: 3 }), JSON.parse('{')))).toThrow('JSON')
    expect(urls).toEqual(['/list', '/list?search=a&page=2&sort=date'])
  })

  it('writes what a subscriber makes of a value from the URL', () => {
    const { router, state, url } = open('/list')
    state.select('page').subscribe((page) => page > 9 && state.update({ page: 9 }))
    router.go('?page=50')
    expect([url(), state.get().page]).toEqual(['/list?page=9', 9])
  })

  it('keeps values that are empty but not the default', () => {
    const defaults = { ...DEFAULTS, search: 'all', open: true, tags: ['new'] }
    const empty = { ...DEFAULTS, page: 0 }
    const { state, url } = open('/list', { defaults })
    state.set(empty)
    expect(url()).toBe('/list?search=&page=0&open=false&tags=')
    expect(open(url(), { defaults }).state.get()).toEqual(empty)
  })

  it.each([NaN, Infinity, undefined, null])('leaves %s in the state, and out of the URL', (page) => {
    const { state, url } = open('/list?page=2')
    state.update({ page })
    state.update({ search: 'a' })
    expect([url(), state.get().page]).toEqual(['/list?search=a', page])
  })

  it('brings any text, list and number back from the URL', () => {
    const values = fc.record({
      search: awkwardText,
      tags: fc.array(awkwardText, { maxLength: 3 }),
      page: fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
    })
    const defaults = { ...DEFAULTS, search: 'all', tags: ['new'] }
    fc.assert(
      fc.property(values, (patch) => {
        const { state, url } = open('/list', { defaults })
        state.update(patch)
        expect(state.get()).toEqual({ ...defaults, ...patch })
        expect(open(url(), { defaults }).state.get()).toEqual({ ...defaults, ...patch })
      }),
      { numRuns: 300, examples: [[{ search: '', tags: [''], page: 1e21 }]] },
    )
  })

  it('ends both directions when it is unsubscribed', () => {
    const { router, state, running, url } = open('/list')
    running.unsubscribe()
    state.update({ search: 'a' })
    expect(url()).toBe('/list')
    router.go('?page=2')
    expect(state.get()).toEqual({ ...DEFAULTS, search: 'a' })
  })
})

describe('behind a guard that waits', () => {
  it('lands quick writes, and never shows an older value', async () => {
    const { state, asked, answer, url } = openGuarded('/list')
    const searches = record(state.select('search'))
    state.update({ search: 'a' })
    state.update({ search: 'ab' })
    state.update({ page: 2 })
    await answer(true)
    state.update({ search: 'abc' })
    await answer(true, true)
    expect(asked).toEqual(['/list?search=a', '/list?search=ab&page=2', '/list?search=abc&page=2'])
    expect(url()).toBe('/list?search=abc&page=2')
    expect(searches).toEqual(['', 'a', 'ab', 'abc'])
  })

  it('lands a write that takes back the one under way', async () => {
    const { state, answer, urls } = openGuarded('/list')
    state.update({ search: 'a' })
    state.update({ search: '' })
    await answer(true, true)
    expect([urls, state.get().search]).toEqual([['/list', '/list?search=a', '/list'], ''])
  })

  it('lands the writes of two features', async () => {
    const { router, state, answer, url } = openGuarded('/list')
    const other = createState({ sort: 'name' })
    syncQuery(other, router, { route: 'list', pick: ['sort'] }).subscribe()
    state.update({ search: 'a' })
    other.update({ sort: 'date' })
    await answer(true, true)
    expect([url(), state.get().search, other.get().sort]).toEqual(['/list?search=a&sort=date', 'a', 'date'])
  })

  it('does not cancel a navigation to another page', async () => {
    const { router, state, asked, answer, urls } = openGuarded('/list')
    router.go('/login')
    state.update({ search: 'a' })
    await answer(true)
    expect([asked, urls]).toEqual([['/login'], ['/list', '/login']])
  })

  it('lands the writes made before and during a navigation that is refused', async () => {
    const { router, state, answer, url } = openGuarded('/list')
    state.update({ search: 'a' })
    router.go('/login')
    state.update({ page: 2 })
    await answer(false, true)
    expect(url()).toBe('/list?search=a&page=2')
  })

  it.each(['/list?page=3', '/list', '/list/other'])('loses a write to a later move to %s', async (target) => {
    const { router, state, answer, url } = openGuarded('/list')
    state.update({ search: 'a' })
    router.go(target)
    await answer(true)
    expect([url(), state.get().search]).toEqual([target, ''])
  })

  it.each([
    ['?other=1', '/list?other=1&search=a'],
    ['#top', '/list?search=a#top'],
  ])('keeps a write through a later move to %s, which changes no picked key', async (target, expected) => {
    const { router, state, asked, answer } = openGuarded('/list')
    state.update({ search: 'a' })
    router.go(target)
    await answer(true, true)
    expect([asked.at(-1), state.get().search]).toEqual([expected, 'a'])
  })

  it('keeps what is typed while a move on the same page waits', async () => {
    const { router, state, answer, url } = openGuarded('/list')
    router.go('?page=3&search=old')
    state.update({ search: 'new' })
    await answer(true)
    expect(state.get()).toMatchObject({ page: 3, search: 'new' })
    await answer(true)
    expect(url()).toBe('/list?page=3&search=new')
  })

  it('takes back a refused write, but not a later one', async () => {
    const { state, asked, answer, url } = openGuarded('/list?page=2')
    state.update({ page: 3 })
    state.update({ search: 'a' })
    await answer(false, true)
    expect(asked).toEqual(['/list?page=3', '/list?page=2&search=a'])
    expect([url(), state.get()]).toEqual(['/list?page=2&search=a', { ...DEFAULTS, page: 2, search: 'a' }])
  })

  it.each([
    ['?page=9', 9],
    ['?page=2', 2],
    ['?page=2&error=1', 2],
  ])('follows a redirect to %s', async (redirect, page) => {
    const { state, answer, url } = openGuarded('/list?page=2')
    state.update({ page: 50 })
    await answer(redirect, true)
    expect([url(), state.get().page]).toEqual([`/list${redirect}`, page])
  })

  it('lets the URL win when a stopped router starts again', async () => {
    const { router, state, stop, answer, url } = openGuarded('/list?page=2')
    state.update({ page: 3 })
    stop()
    state.update({ search: 'a' })
    await answer(true)
    router.start()
    expect([url(), state.get()]).toEqual(['/list?page=2', { ...DEFAULTS, page: 2 }])
  })
})

it('takes back a write that a guard refuses at once', () => {
  const { state, urls } = open('/list', { guard: () => false })
  state.update({ page: 2 })
  expect([urls, state.get().page]).toEqual([['/list'], 1])
})

it('gives up a write that a guard keeps replacing with a refused navigation', () => {
  const guard = (to) => (to.name === 'list' && router.go('/login'), false)
  const { router, state, urls } = open('/list', { guard })
  state.update({ page: 2 })
  expect([urls, state.get().page]).toEqual([['/list'], 1])
})

describe('bad input', () => {
  const router = createRouter({ routes, mode: 'memory' })
  const state = createState({ page: 1, user: null, ids: [1] })
  const noType = (key) => `text, a number, a boolean or a list of text as the default of "${key}"`

  it.each([
    [undefined, 'one of these as route: home, list, login'],
    [{ route: 'lists', pick: ['page'] }, 'one of these as route: home, list, login'],
    [{ route: 'list' }, "a list of keys as pick, such as ['search']"],
    [{ route: 'list', pick: ['page'], push: ['user'] }, 'a list of picked keys as push'],
    ...['user', 'ids', 'missing'].map((key) => [{ route: 'list', pick: [key] }, noType(key)]),
  ])('refuses %j', (options, what) => {
    expect(() => syncQuery(state, router, options)).toThrow(new TypeError(`syncQuery() needs ${what}.`))
  })

  it('refuses a read-only state, and what is no router', () => {
    const options = { route: 'list', pick: ['page'] }
    expect(() => syncQuery(state.readOnly(), router, options)).toThrow('syncQuery() needs a writable state.')
    expect(() => syncQuery(state, router.route, options)).toThrow('needs a router from createRouter().')
  })
})
