import { defineFacade } from '@rx-facade/js'
import { createRouter } from '@rx-facade/js/router'
import { defer, EMPTY } from 'rxjs'
import { captureErrors, nextTask, record } from '../../../../tests/support/observe'

const errors = captureErrors()
const routes = { home: '/', item: '/items/:id', admin: '/admin', login: '/login' }
const create = (options) => createRouter({ routes, mode: 'memory', ...options })
const signedOut = (to) => to.name !== 'admin' || '/login'

it.each([
  ['memory', '/items/7?a=1'],
  ['history', 'https://shop.example/items/7?a=1'],
  ['hash', '/index.html#/items/7?a=1'],
])('runs in Node in %s mode, from initialUrl', (mode, initialUrl) => {
  const { route, start, navigate } = create({ mode, initialUrl })
  expect(route.get().name).toBe('starting')
  start()
  expect(route.get()).toMatchObject({ name: 'item', params: { id: '7' }, query: { a: '1' } })
  navigate('home')
  expect(route.get().name).toBe('home')
})

it('runs once for many subscribers, until the last leaves, and can be restarted', async () => {
  const router = create()
  const guard = jest.fn(() => true)
  router.guard(guard).subscribe()
  const urls = record(router.route.select('url'))
  const stops = [router.start(), router.start()]
  expect(guard).toHaveBeenCalledTimes(1)
  stops[0]()
  router.go('/items/1')
  stops[1]()
  router.go('/items/2')
  await nextTask()
  router.start()
  router.go('/items/3')
  expect(urls).toEqual(['', '/', '/items/1', '/items/3'])
  expect(errors.map(({ message }) => message)).toEqual([
    'The router is not running, so it did not go to "/items/2". Call start() or run features$.',
  ])
})

it('keeps the identity of whatever a navigation does not change', () => {
  const { route, start, go } = create({ initialUrl: '/items/1?a=1' })
  start()
  const heard = record(route)
  for (const url of ['/items/1/?a=1', '/items/1?a=2', '/items/2?a=2']) go(url)
  expect(heard).toHaveLength(3)
  expect(heard[1].params).toBe(heard[0].params)
  expect(heard[2].query).toBe(heard[1].query)
})

it('lets a subscriber of the route navigate', () => {
  const { route, start, go } = create()
  route.subscribe(({ name }) => name === 'admin' && go('/login'))
  start()
  go('/admin')
  expect([route.get().name, errors]).toEqual(['login', []])
})

it('throws at once for a wrong name, a missing parameter or a URL that is no text', () => {
  const { navigate, go } = create()
  expect(() => navigate('nowhere')).toThrow('There is no route "nowhere".')
  expect(() => navigate('item')).toThrow('needs text or a number for the parameter "id"')
  expect(() => go()).toThrow('go() needs a URL as text, but got undefined.')
})

it.each(['/items/1', '//elsewhere.invalid/shop', 'javascript:void 0', 'http://'])(
  'reports %j as outside the app, and stays',
  (url) => {
    const { route, start, go } = create({ basePath: '/shop' })
    start()
    go(url)
    expect(route.get().url).toBe('/shop/')
    expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining('is outside the app')])
  },
)

describe('the first URL', () => {
  it.each(['rgf', 'rfg', 'grf', 'gfr', 'frg', 'fgr'])(
    'is guarded when route, guard and features$ are subscribed in the order %s',
    (order) => {
      const router = create({ initialUrl: '/admin' })
      const streams = { r: router.route.select('name'), g: router.guard(signedOut), f: router.features$ }
      const names = []
      for (const letter of order) streams[letter].subscribe((name) => names.push(name))
      expect(names.filter((name) => name !== 'starting')).toEqual(['login'])
    },
  )

  it('is decided again for a guard that is made just after the start', async () => {
    const router = create({ initialUrl: '/admin' })
    router.start()
    router.guard(async (to) => signedOut(to)).subscribe()
    expect(router.route.get().name).toBe('starting')
    await nextTask()
    expect(router.route.get().name).toBe('login')
  })

  it('is announced once when such a guard allows it', () => {
    const router = create()
    const names = record(router.route.select('name'))
    router.start()
    const guard = jest.fn(() => true)
    router.guard(guard).subscribe()
    expect(guard.mock.calls.map(([to, from]) => [from.name, to.name])).toEqual([['starting', 'home']])
    expect(names).toEqual(['starting', 'home'])
  })

  it('is not put to a guard that comes later', async () => {
    const router = create()
    router.start()
    await nextTask()
    const guard = jest.fn(() => false)
    router.guard(guard).subscribe()
    expect(guard).not.toHaveBeenCalled()
    router.go('/admin')
    expect(router.route.get().name).toBe('home')
  })

  it('does not wait for ever for a guard that nobody subscribes, nor ask it', async () => {
    const router = create({ initialUrl: '/admin' })
    router.guard(signedOut)
    router.start()
    await nextTask()
    await nextTask()
    expect(router.route.get().name).toBe('admin')
  })

  it('gives way to a feature that navigates before the router and its guard are subscribed', () => {
    const router = create()
    const app = defineFacade({
      name: 'app',
      initial: () => ({}),
      setup({ run }) {
        const openAdmin$ = defer(() => (router.navigate('admin'), EMPTY))
        run(openAdmin$, router.features$, router.guard(signedOut))
        return {}
      },
    })
    const names = record(router.route.select('name'))
    app.create().start()
    expect([names, errors]).toEqual([['starting', 'home', 'login'], []])
  })
})
