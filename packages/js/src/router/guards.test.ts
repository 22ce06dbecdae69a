import { createRouter } from '@rx-facade/js/router'
import { captureErrors, nextTask, record } from '../../../../tests/support/observe'

const errors = captureErrors()
const messages = () => errors.map(({ message }) => message)
const routes = { home: '/', item: '/items/:id', admin: '/admin', login: '/login' }

function startWith(guards, initialUrl = '/') {
  const router = createRouter({ routes, mode: 'memory', initialUrl })
  const subscriptions = guards.map((guard) => router.guard(guard).subscribe())
  const stop = router.start()
  return { ...router, stop, subscriptions, urls: record(router.route.select('url')) }
}

/** A guard that lets the home page pass, and waits for the test elsewhere. */
function waitingGuard() {
  const asked = []
  const guard = (to, _from, signal) =>
    to.name === 'home' || new Promise((answer, fail) => asked.push({ answer, fail, signal }))
  return { asked, guard }
}

it('asks guards in order, before the route changes, until one objects', () => {
  const calls = []
  const logging = (name, verdict) => (to, from) => {
    calls.push(`${name}: ${from.name} to ${to.name}`)
    return to.name !== 'admin' || verdict
  }
  const { navigate, urls } = startWith([logging('a', true), logging('b', false), logging('c', true)])
  expect(calls.splice(0)).toEqual(['a: starting to home', 'b: starting to home', 'c: starting to home'])
  navigate('admin')
  expect(calls).toEqual(['a: home to admin', 'b: home to admin'])
  expect(urls).toEqual(['/'])
})

it('puts a redirect to every guard, and shows only where it ends', () => {
  const { navigate, urls } = startWith([
    (to) => to.name !== 'login' || '/items/1',
    (to) => to.name !== 'admin' || '/login',
  ])
  navigate('admin')
  expect(urls).toEqual(['/', '/items/1'])
})

it('asks a guard about a change of query, but not about the current URL', () => {
  const guard = jest.fn(() => true)
  const { go } = startWith([guard], '/items/1')
  go('/items/1/')
  go('?a=1')
  expect(guard.mock.calls.map(([to]) => to.url)).toEqual(['/items/1', '/items/1?a=1'])
})

it('tells a guard the whole URL, and keeps the fragment out of the route', () => {
  const guard = jest.fn(() => true)
  const { go, urls } = startWith([(to) => to.name !== 'admin' || '/login#form', guard], '/items/1?a=1#top')
  go('#end')
  go('/admin')
  expect(guard.mock.calls.map(([to]) => to.url)).toEqual(['/items/1?a=1#top', '/login#form'])
  expect(urls).toEqual(['/items/1?a=1', '/login'])
})

it('no longer asks a guard that is unsubscribed', () => {
  const { navigate, urls, subscriptions } = startWith([(to) => to.name === 'home'])
  subscriptions[0].unsubscribe()
  navigate('admin')
  expect(urls).toEqual(['/', '/admin'])
})

it('asks again about a refused first URL', () => {
  let isAllowed = false
  const { route, go } = startWith([() => isAllowed], '/admin')
  expect(route.get()).toMatchObject({ name: 'notFound', url: '/admin' })
  isAllowed = true
  go(route.get().url)
  expect(route.get().name).toBe('admin')
})

describe('a guard that waits', () => {
  it('loses to a later navigation, whichever is answered first', async () => {
    const { asked, guard } = waitingGuard()
    const { go, urls } = startWith([guard])
    for (const id of [0, 1, 2]) go(`/items/${id}`)
    expect(asked.map(({ signal }) => signal.aborted)).toEqual([true, true, false])
    asked[0].answer(true)
    asked[2].answer(true)
    asked[1].answer('/login')
    await nextTask()
    expect(urls).toEqual(['/', '/items/2'])
  })

  it('loses to a navigation that its own abort listener makes', async () => {
    const { asked, guard } = waitingGuard()
    const { go, urls } = startWith([guard])
    go('/items/1')
    asked[0].signal.addEventListener('abort', () => go('/items/3'))
    go('/items/2')
    asked.forEach(({ answer }) => answer(true))
    await nextTask()
    expect(urls).toEqual(['/', '/items/3'])
  })

  it('is aborted when the router stops, and its AbortError is no failure', async () => {
    const { asked, guard } = waitingGuard()
    const { go, urls, stop } = startWith([guard])
    go('/admin')
    stop()
    expect(asked[0].signal.aborted).toBe(true)
    asked[0].fail(asked[0].signal.reason)
    await nextTask()
    expect([urls, errors]).toEqual([['/'], []])
  })

  it('is asked about the first URL again when the navigation that replaced it is cancelled', async () => {
    const { asked, guard } = waitingGuard()
    const { go, urls } = startWith([(to) => to.name !== 'admin', guard], '/items/1')
    go('/admin')
    asked[1].answer(true)
    await nextTask()
    expect(urls).toEqual(['', '/items/1'])
  })

  it('does not take many replaced navigations for a loop', async () => {
    const { asked, guard } = waitingGuard()
    const { go, urls } = startWith([guard])
    for (let id = 0; id < 300; id++) {
      go(`/items/${id}`)
      if (id >= 150) await nextTask()
    }
    asked[299].answer(true)
    await nextTask()
    expect([urls, errors]).toEqual([['/', '/items/299'], []])
  })
})

it.each([
  ['throws', () => JSON.parse('{'), 'JSON'],
  ['rejects', () => Promise.reject(new Error('offline')), 'offline'],
  ['returns nothing', () => {}, 'A guard returned undefined for "/admin".'],
  ['resolves to an object', async () => ({ name: 'login' }), 'A guard returned object for "/admin".'],
  ['redirects out of the app', () => 'mailto:someone', '"mailto:someone" is outside the app'],
])('reports a guard that %s, cancels, and goes on working', async (_, misbehave, message) => {
  const { navigate, urls } = startWith([(to) => to.name !== 'admin' || misbehave()])
  navigate('admin')
  await nextTask()
  navigate('login')
  expect(urls).toEqual(['/', '/login'])
  expect(messages()).toEqual([expect.stringContaining(message)])
})

describe.each([
  ['returns a URL', (url) => url],
  ['resolves to a URL', async (url) => url],
  ['calls go', (url, go) => (go(url), false)],
  ['calls go after a wait', (url, go) => Promise.resolve().then(() => (go(url), false))],
])('a redirect loop, where the guard %s', (_, redirect) => {
  async function loopFrom(initialUrl) {
    const router = createRouter({ routes, mode: 'memory', initialUrl })
    const next = { admin: '/login', login: '/admin' }
    router.guard((to) => !next[to.name] || redirect(next[to.name], router.go)).subscribe()
    router.start()
    if (initialUrl === '/') router.go('/admin')
    await nextTask()
    expect(messages()).toEqual([expect.stringMatching(/^Redirect loop: \/(admin|login) -> /)])
    return router
  }

  it('ends in one error, and leaves the router working', async () => {
    const { route, go } = await loopFrom('/')
    expect(route.get().name).toBe('home')
    go('/items/1')
    expect(route.get().name).toBe('item')
  })

  it('ends in notFound on the first URL', async () => {
    expect((await loopFrom('/admin')).route.get()).toMatchObject({ name: 'notFound', url: '/admin' })
  })
})

it('ends a loop whose URLs never repeat', () => {
  startWith([(to) => `/login?next=${encodeURIComponent(to.url)}`])
  expect(messages()).toEqual([expect.stringContaining('Redirect loop: / -> /login?next=%2F -> ')])
})

it('refuses a guard that is no function', () => {
  expect(() => startWith([true])).toThrow('guard() needs a function')
})
