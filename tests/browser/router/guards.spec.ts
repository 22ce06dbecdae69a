import { expect } from '@playwright/test'
import { HASH, HISTORY, inEach, test } from './driver'

const withoutNavigationApi = (setup) => ({
  ...setup,
  title: `${setup.title} without the Navigation API`,
  lacksNavigationApi: true,
})
const HASH_BY_COUNTING = withoutNavigationApi(HASH)

inEach([HISTORY, HASH], () => {
  test('redirects, cancels and waits before the address changes', async ({ app }) => {
    await app.open('/', { admin: '/login', editor: false, item: 'wait' })
    await app.go('/admin', '/editor', '/items/1')
    await app.expectHistory('/ [/login]')
    await app.answer(0, true)
    await app.expectHistory('/ /login [/items/1]')
    expect(await app.heard()).toEqual(['home /', 'login /login', 'item /items/1'])
  })

  test('replaces the entry when it redirects on Back or Forward', async ({ app }) => {
    await app.open('/admin')
    await app.go('/', '/editor')
    await app.decide({ admin: '/login' })
    await app.travel(-2)
    await app.expectHistory('[/login] / /editor')
    await app.decide({ editor: 'wait' })
    await app.travel(2)
    await app.answer(0, '/list')
    await app.expectHistory('/login / [/list]')
    expect((await app.heard()).slice(3)).toEqual(['login /login', 'list /list'])
  })

  test('ends a redirect loop on Back with an error, where it was', async ({ app }) => {
    await app.open('/admin')
    await app.go('/')
    await app.decide({ admin: '/login', login: '/admin' })
    await app.travel(-1)
    await app.expectHistory('/admin [/]')
    expect(await app.takeErrors()).toEqual([
      expect.stringMatching(/^Redirect loop: \S+admin -> \S+login -> /),
    ])
    expect(await app.heard()).toEqual(['admin /admin', 'home /'])
  })

  test('lets Back win over a navigation that waits', async ({ app, page }) => {
    await app.open('/', { admin: 'wait' })
    await app.go('/editor', '/admin')
    await app.travel(-1)
    expect(await page.evaluate(() => fixture.waiting[0].signal.aborted)).toBe(true)
    await app.answer(0, true)
    await app.expectHistory('[/] /editor')
    expect(await app.heard()).toEqual(['home /', 'editor /editor', 'home /'])
  })
})

inEach([HISTORY, HASH, withoutNavigationApi(HISTORY), HASH_BY_COUNTING], ({ prefix }) => {
  test('cancels Back and Forward over any distance, also after a reload', async ({ app }) => {
    await app.open('/')
    await app.go('/items/1', '/editor', '/login')
    await app.travel(-1)
    await app.reload()
    await app.decide({ home: false, item: false, login: false })
    for (const steps of [-1, 1, -2]) {
      await app.travel(steps)
      await app.expectHistory('/ /items/1 [/editor] /login')
    }
    await app.decide({ item: true })
    await app.travel(-1)
    await app.expectHistory('/ [/items/1] /editor /login')
    expect(await app.heard()).toEqual(['editor /editor', 'item /items/1'])
  })

  test('waits on Back, and heeds only the answer to the latest move', async ({ app }) => {
    await app.open('/items/1')
    await app.go('/items/2', '/editor')
    await app.decide({ item: 'wait' })
    await app.travel(-1)
    await app.travel(-1)
    await app.answer(0, true)
    await app.answer(1, false)
    await app.expectHistory('/items/1 /items/2 [/editor]')
    await app.travel(-1)
    await app.answer(2, true)
    await app.expectHistory('/items/1 [/items/2] /editor')
    expect((await app.heard()).slice(2)).toEqual(['editor /editor', 'item /items/2'])
  })

  test('adds a navigation after the shown entry, while Back waits or is being undone', async ({
    app,
    page,
  }) => {
    await app.open('/')
    await app.go('/editor')
    await app.decide({ home: 'wait' })
    await app.travel(-1)
    await app.go('/login')
    await app.expectHistory('/ /editor [/login]')
    await app.decide({ editor: false })
    await page.evaluate((url) => {
      addEventListener('popstate', () => fixture.router.go(url), { once: true })
    }, `${prefix}/list`)
    await app.travel(-1)
    await app.expectHistory('/ /editor /login [/list]')
    expect(await app.heard()).toEqual(['home /', 'editor /editor', 'login /login', 'list /list'])
  })
})

inEach(
  [
    { ...HASH, title: 'a typed hash' },
    { ...HASH_BY_COUNTING, title: 'a typed hash, counted' },
  ],
  () => {
    test('is cancelled or redirected', async ({ app, page }) => {
      await app.open('/editor', { home: false, admin: '/login' })
      await page.evaluate(() => void (location.hash = '/'))
      await app.expectHistory('[/editor] /')
      await page.evaluate(() => void (location.hash = '/admin'))
      await app.expectHistory('/editor [/login]')
      expect(await app.heard()).toEqual(['editor /editor', 'login /login'])
    })
  },
)

test('asks about unsaved data with confirm() on Back', async ({ app, page }) => {
  await app.open('/')
  await app.go('/editor')
  await page.evaluate(() => {
    fixture.router.guard((_to, from) => from.name !== 'editor' || confirm('Discard?')).subscribe()
  })
  page.once('dialog', (dialog) => dialog.dismiss())
  await app.travel(-1)
  await app.expectHistory('/ [/editor]')
  page.once('dialog', (dialog) => dialog.accept())
  await app.travel(-1)
  await app.expectHistory('[/] /editor')
  expect(await app.heard()).toEqual(['home /', 'editor /editor', 'home /'])
})
