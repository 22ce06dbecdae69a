import { expect } from '@playwright/test'
import fc from 'fast-check'
import { awkwardText } from '../../support/awkward-text'
import { HASH, HISTORY, inEach, test } from './driver'

const samples = (numRuns) => fc.sample(awkwardText, { seed: 4, numRuns })

inEach([HISTORY, HASH], ({ prefix, options }) => {
  test('follows navigate, replace, Back, Forward and reload', async ({ app, page }) => {
    await app.open('/list')
    await page.evaluate(() => {
      fixture.router.navigate('list', { page: 2 }, { query: { tag: ['a', 'b c'] } })
      fixture.router.navigate('item', { id: 1 })
      fixture.router.navigate('file', { '*': 'a/b.txt' }, { replace: true })
    })
    await app.expectHistory('/list /list/2?tag=a&tag=b%20c [/files/a/b.txt]')
    await page.goBack()
    const list = { name: 'list', params: { page: '2' }, query: { tag: ['a', 'b c'] } }
    await expect.poll(app.route).toMatchObject(list)
    await app.reload()
    expect(await app.route()).toMatchObject(list)
    await page.goForward()
    await expect.poll(app.route).toMatchObject({ name: 'file', params: { '*': 'a/b.txt' } })
  })

  test('matches a trailing slash, and adds no entry for the current URL', async ({ app }) => {
    await app.open('/items/7/?q=a+b')
    await app.go('/items/7/?q=a+b', '/items/7?q=a%20b')
    await app.expectHistory('[/items/7/?q=a+b]')
    expect(await app.heard()).toEqual(['item /items/7?q=a%20b'])
  })

  test('leaves an unknown URL in the address bar', async ({ app }) => {
    await app.open('/no/such%/page?x=%E0')
    await app.go('/', '/nor/this')
    await app.expectHistory('/no/such%/page?x=%E0 / [/nor/this]')
    expect((await app.heard()).map((line) => line.split(' ')[0])).toEqual(['notFound', 'home', 'notFound'])
  })

  test('carries any text through the address bar', async ({ app, page }) => {
    await app.load('/')
    // As JSON, which keeps lone surrogates intact on the way to the page.
    const damaged = await page.evaluate(
      async ([json, options]) => {
        const damaged = []
        for (const text of JSON.parse(json)) {
          for (const [name, key] of Object.entries({ item: 'id', file: '*' })) {
            const [writer, reader] = [0, 1].map(() =>
              fixture.createRouter({ routes: fixture.routes, ...options }),
            )
            const stops = [writer.start()]
            writer.navigate(name, { [key]: text }, { query: { [text]: [text, text] }, replace: true })
            stops.push(reader.start())
            await Promise.resolve()
            const { params, query } = reader.route.get()
            const got = JSON.stringify([params, query])
            if (got !== JSON.stringify([{ [key]: text }, { [text]: [text, text] }])) damaged.push(got)
            stops.forEach((stop) => stop())
          }
        }
        return damaged
      },
      [JSON.stringify(samples(80)), options],
    )
    expect(damaged).toEqual([])
  })

  test('carries a whole URL through a login', async ({ app, page }) => {
    const path = '/items/a:~%3Ab?tab=2&tab=&=:~%3A#reviews'
    await app.load(path)
    await page.evaluate(() => {
      const { router } = fixture
      window.guard = router
        .guard((to) => to.name === 'login' || router.toUrl('login', {}, { next: to.url }))
        .subscribe()
    })
    await app.start()
    await page.evaluate(() => (guard.unsubscribe(), fixture.router.go(fixture.router.route.get().query.next)))
    await app.expectHistory(
      `/login?next=${encodeURIComponent(prefix + path).replaceAll('%3A', ':')} [${path}]`,
    )
    expect(await app.route()).toMatchObject({ params: { id: 'a:~:b' }, query: { tab: ['2', ''], '': ':~:' } })
  })

  test('gives a route for any typed URL, and does not rewrite it', async ({ app, page }) => {
    await app.load('/')
    const faults = await page.evaluate(
      async ([json, prefix, options]) => {
        const faults = []
        for (const [index, text] of JSON.parse(json).entries()) {
          const path = prefix + ['/', '/items/', '/?'][index % 3] + text
          history.replaceState(null, '', new URL(path, location.href))
          const typed = location.href
          fixture.create(options)
          const stop = fixture.router.start()
          await Promise.resolve()
          if (fixture.router.route.get().name === 'starting' || location.href !== typed) faults.push(typed)
          stop()
        }
        return faults
      },
      [JSON.stringify(samples(150)), prefix, options],
    )
    expect(faults).toEqual([])
  })

  test('catches up after the browser has refused to write history', async ({ app, page }) => {
    await app.open('/')
    await page.evaluate(() => {
      history.pushState = () => {
        throw new DOMException('Too many calls', 'SecurityError')
      }
    })
    await app.go('/items/1', '/items/2')
    expect((await app.route()).params).toEqual({ id: '2' })
    await page.evaluate(() => delete history.pushState)
    await app.expectHistory('/ [/items/2]')
  })

  test('listens only while it is subscribed', async ({ app, page }) => {
    await app.load('/')
    const { listeners } = app
    expect([await listeners(), (await app.route()).name]).toEqual([[], 'starting'])
    await app.start()
    expect(await listeners()).toEqual(['click', 'click', 'hashchange', 'load', 'popstate'])
    await app.go('/editor')
    await page.evaluate(() => fixture.stop())
    expect(await listeners()).toEqual([])
    await app.travel(-1)
    expect((await app.route()).name).toBe('editor')
    await page.evaluate(() => fixture.start())
    expect(await app.heard()).toEqual(['home /', 'editor /editor', 'home /'])
  })
})

test('history mode gives notFound outside the base path', async ({ app }) => {
  await app.open(`${app.origin}/shopping/items/1`)
  expect(await app.route()).toMatchObject({ name: 'notFound', url: '/shopping/items/1' })
})

test('memory mode leaves the address bar, history and links alone', async ({ app, page }) => {
  await app.load('/editor')
  await page.evaluate(() =>
    fixture.create({ mode: 'memory', basePath: '/shop', initialUrl: '/shop/items/1' }),
  )
  await app.start()
  await app.go('/login')
  await page.evaluate(() => {
    const link = Object.assign(document.createElement('a'), { href: '#/admin' })
    document.body.appendChild(link).click()
  })
  await app.expectHistory('/editor [/editor#/admin]')
  expect(await app.heard()).toEqual(['item /items/1', 'login /login'])
})

inEach([HASH], () => {
  test('follows a typed hash, and takes no hash for the root', async ({ app, page }) => {
    await app.open(`${app.origin}/page?keep=1`)
    await page.goto(`${app.origin}/page?keep=1#/items/2`)
    await page.goto(`${app.origin}/page?keep=1#nowhere`)
    await app.go('/login')
    expect(page.url()).toBe(`${app.origin}/page?keep=1#/login`)
    await app.travel(-3)
    expect(await app.heard()).toEqual([
      'home /',
      'item /items/2',
      'notFound /nowhere',
      'login /login',
      'home /',
    ])
  })

  test('scrolls to the anchor that a page is opened at', async ({ app, page }) => {
    await page.addInitScript(() =>
      addEventListener('DOMContentLoaded', () => (fixture.create({ mode: 'hash' }), fixture.start())),
    )
    await page.goto(`${app.origin}/page#section`)
    await app.expectHistory('[/#section]')
    await expect(page.locator('#section')).toBeInViewport()
  })

  for (const anchor of ['', 'section']) {
    test(`comes back to the root of a page that was opened at "#${anchor}"`, async ({ app }) => {
      await app.open(anchor)
      await app.go('/login')
      await app.travel(-1)
      expect(await app.heard()).toEqual(['home /', 'login /login', 'home /'])
    })
  }
})

inEach([HISTORY, HASH], ({ prefix, options }) => {
  test('follows a toUrl link from any address, under any <base>', async ({ app, page }) => {
    await app.load('/')
    const faults = await page.evaluate(
      async ([options, isHash]) => {
        const faults = []
        const bases = ['/', '/app/', 'sub/', '/other.html?b=1#c', '', ...(isHash ? ['//localhost/cdn/'] : [])]
        const main = document.querySelector('main')
        // Keeps a link that the router misses from loading a page.
        navigation.addEventListener(
          'navigate',
          (event) => event.destination.sameDocument || event.preventDefault(),
        )
        for (const address of ['/?utm=1', '/index.html', '/app/?x=1', '//double', '/a%20b/?']) {
          for (const base of bases) {
            history.replaceState(null, '', location.origin + address)
            const router = fixture.createRouter({ routes: fixture.routes, ...options })
            const stop = router.start()
            await Promise.resolve()
            const url = router.toUrl('item', { id: 1 }, { q: 'a:~:b' })
            main.innerHTML = `<base href="${base}"><a href="${url}"></a>`
            main.lastChild.click()
            const expected = location.origin + (isHash ? address : '') + url
            if (location.href !== expected || router.route.get().url !== url) faults.push([address, base])
            stop()
          }
        }
        return faults
      },
      [options, prefix === '#'],
    )
    expect(faults).toEqual([])
  })
})
