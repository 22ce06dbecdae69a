import { expect } from '@playwright/test'
import { HASH, HISTORY, inEach, test } from './driver'

const click = (page, href) =>
  page.evaluate((href) => {
    document.body.appendChild(Object.assign(document.createElement('a'), { href })).click()
  }, href)

/** Loads the app again with its own copy of the library, as `fixture`. The one before it becomes `old`. */
async function hotUpdate(app, page) {
  await page.evaluate(() => void (window.old = fixture))
  await page.addScriptTag({ url: '/fixture.js' })
  await app.create()
  await app.start()
}

inEach([HISTORY, HASH], ({ prefix, options }) => {
  test('the newest router has links, Back and Forward to itself, until it stops', async ({ app, page }) => {
    await app.open('/', { admin: 'wait', item: false })
    await app.go('/admin')
    await hotUpdate(app, page)
    await page.evaluate((login) => {
      old.waiting[0].answer(true)
      old.verdicts.home = login
    }, `${prefix}/login`)
    await click(page, `${prefix}/items/1`)
    await app.go('/items/2')
    await app.travel(-2)
    await app.travel(1)
    await page.evaluate(() => old.router.navigate('editor'))
    await app.expectHistory('/ /items/1 [/editor]')
    const heard = await app.heard()
    expect(heard.join()).toBe('home /,item /items/1,item /items/2,home /,item /items/1,editor /editor')

    await page.evaluate(() => (fixture.stop(), void (window.fixture = old)))
    await click(page, `${prefix}/list`)
    await app.expectHistory('/ /items/1 /editor [/list]')
    expect(await app.heard()).toEqual([...heard, 'list /list'])
  })

  test('routers that start in one tick all show what the newest accepts, and only that', async ({
    app,
    page,
  }) => {
    await app.load('/admin')
    await page.evaluate((options) => {
      window.twin = fixture.createRouter({ routes: { staff: '/admin', thing: '/items/:key' }, ...options })
      window.seen = []
      twin.route.subscribe(({ name, params }) => seen.push([name, ...Object.values(params)].join(' ')))
      twin.guard(() => (seen.push('asked'), false)).subscribe()
      twin.start()
      Object.assign(fixture.verdicts, { admin: false, editor: fixture.router.toUrl('item', { id: 2 }) })
      fixture.start()
    }, options)
    await app.go('/items/1', '/admin', '/editor')
    await app.travel(-1)
    await app.expectHistory('/admin [/items/1] /items/2')
    expect(await page.evaluate(() => seen)).toEqual(['starting', 'notFound', 'thing 1', 'thing 2', 'thing 1'])
  })

  test('every router ends at the URL to which a subscriber of a paused one goes', async ({ app, page }) => {
    await app.load('/')
    const names = await page.evaluate((options) => {
      const routers = [0, 1, 2].map(() => fixture.createRouter({ routes: fixture.routes, ...options }))
      for (const router of routers) router.start()
      routers[1].route.subscribe(({ name }) => name === 'admin' && routers[1].navigate('login'))
      routers[2].navigate('admin')
      return routers.map(({ route }) => route.get().name)
    }, options)
    expect(names).toEqual(['login', 'login', 'login'])
    await app.expectHistory('/ /admin [/login]')
  })

  test('the router started last wins, whatever its routes and whenever others stop', async ({
    app,
    page,
  }) => {
    await app.load('/')
    await page.evaluate((options) => {
      const tables = [fixture.routes, fixture.routes, { home: '/', item: '/items/:id' }]
      window.routers = tables.map((routes) => fixture.createRouter({ routes, ...options }))
      window.stops = routers.map((router) => router.start())
      routers[2].navigate('item', { id: 1 })
    }, options)
    const names = () => page.evaluate(() => routers.map(({ route }) => route.get().name))
    await page.evaluate(() => stops[1]())
    await click(page, `${prefix}/editor`)
    expect(await names()).toEqual(['editor', 'item', 'notFound'])

    await page.evaluate(() => {
      window.references = routers.map((router) => new WeakRef(router.route))
      stops[2]()
      stops[0]()
      window.routers = window.stops = undefined
    })
    expect(await app.listeners()).toEqual([])
    await page.requestGC()
    expect(await page.evaluate(() => references.filter((reference) => reference.deref()).length)).toBe(0)
  })
})

inEach([HISTORY, HASH, { ...HISTORY, title: 'counted', lacksNavigationApi: true }], () => {
  const stopNewest = (page) => page.evaluate(() => (fixture.stop(), void (window.fixture = old)))

  test('takes over at the current entry, and returns there from a refused Back', async ({ app, page }) => {
    await app.open('/', { item: false })
    await hotUpdate(app, page)
    await app.go('/items/1', '/items/2')
    await stopNewest(page)
    await app.travel(-1)
    await app.expectHistory('/ /items/1 [/items/2]')
    expect(await app.heard()).toEqual(['home /', 'item /items/1', 'item /items/2'])
  })

  test('stays at an entry that the newest left undecided, even if its guard refuses', async ({
    app,
    page,
  }) => {
    await app.open('/', { admin: false })
    await hotUpdate(app, page)
    await app.go('/admin', '/editor')
    await app.decide({ admin: 'wait' })
    await app.travel(-1)
    await stopNewest(page)
    expect((await app.route()).name).toBe('notFound')
    await app.expectHistory('/ [/admin] /editor')
  })
})

/** Starts `other`, a router with another base path. */
const startOther = (page, basePath, routes) =>
  page.evaluate(
    (options) => {
      window.other = fixture.createRouter(options)
      other.start()
    },
    { mode: 'history', basePath, routes },
  )
const otherUrl = (page) => page.evaluate(() => other.route.get().url)

inEach([HISTORY, { ...HISTORY, title: 'counted', lacksNavigationApi: true }], () => {
  test('routers with base paths side by side each take their own links', async ({ app, page }) => {
    await app.open('/editor')
    await startOther(page, '/blog', { post: '/:id' })
    await click(page, '/blog/1')
    expect(await otherUrl(page)).toBe('/blog/1')
    await click(page, '/shop/editor')
    await app.decide({ notFound: false })
    await app.travel(-1)
    await app.expectHistory(`/editor ${app.origin}/blog/1 [/editor]`)
    expect(await app.heard()).toEqual(['editor /editor'])
  })
})

test('of routers with nested base paths, the newest gets the click and the other is not told', async ({
  app,
  page,
}) => {
  await app.load('/')
  await startOther(page, '', { about: '/about', shop: '/shop/*' })
  await app.start({ admin: false })
  await click(page, '/about')
  await click(page, '/shop/admin')
  await click(page, '/shop/items/1')
  expect(await otherUrl(page)).toBe('/about')
  await page.evaluate(() => other.navigate('shop', { '*': 'login' }))
  await app.expectHistory(`/ ${app.origin}/about /items/1 [/login]`)
  expect(await app.heard()).toEqual(['home /', 'item /items/1'])
})

test("a shell's guard does not redirect the navigation of a router inside it", async ({ app, page }) => {
  await app.open('/')
  await startOther(page, '', { home: '/', shop: '/shop' })
  await page.evaluate(() => void other.guard((to) => to.name !== 'notFound' || '/').subscribe())
  await app.go('/editor')
  await app.expectHistory('/ [/editor]')
  expect(await otherUrl(page)).toBe('/shop')
})

test('a hash router and a history router do not hear of, undo or abort the moves of the other', async ({
  app,
  page,
}) => {
  await app.open('/#/a', { admin: 'wait' })
  await page.evaluate(() => {
    window.other = fixture.createRouter({ mode: 'hash', routes: { home: '/', a: '/a' } })
    other.guard((to) => to.name === 'a').subscribe()
    other.start()
  })
  await app.go('/admin')
  await page.evaluate(() => other.go('?x=1', { replace: true }))
  await app.answer(0, true)
  await app.expectHistory('/#/a?x=1 [/admin]')
  expect(await app.heard()).toEqual(['home /', 'admin /admin'])
  expect(await otherUrl(page)).toBe('#/a?x=1')
})

test('a write from before a router started does not cancel its navigation', async ({ app, page }) => {
  await app.open('/', { admin: 'wait' })
  await page.evaluate((options) => {
    fixture.router.navigate('editor')
    fixture.create(options)
    fixture.start()
    fixture.router.navigate('admin')
  }, HISTORY.options)
  await app.answer(0, true)
  await app.expectHistory('/ /editor [/admin]')
})
