import { expect } from '@playwright/test'
import { HASH, HISTORY, inEach, test } from './driver'

// Route, guard and features$.
const ORDERS = ['rgf', 'rfg', 'grf', 'gfr', 'frg', 'fgr']

inEach([HISTORY, HASH], ({ options, prefix }) => {
  for (const timing of ['made as it is subscribed', 'made first, and subscribed microtasks apart']) {
    test(`never shows a protected page, in any order, with a guard ${timing}`, async ({ app, page }) => {
      await app.load('/')
      const firstRoute = async ({ order, isAsync, isMadeFirst, options, prefix }) => {
        history.replaceState(null, '', `${prefix}/admin`)
        const router = fixture.createRouter({ routes: fixture.routes, ...options })
        const verdict = (to) => to.name !== 'admin' || router.toUrl('login')
        const makeGuard = () => router.guard(isAsync ? async (to) => verdict(to) : verdict)
        const guard$ = isMadeFirst ? makeGuard() : undefined
        const streams = { r: () => router.route, g: () => guard$ ?? makeGuard(), f: () => router.features$ }
        const subscriptions = []
        const name = await new Promise((resolve) => {
          void (async () => {
            for (const letter of order) {
              subscriptions.push(
                streams[letter]().subscribe(({ name }) => name === 'starting' || resolve(name)),
              )
              for (let turn = 0; isMadeFirst && letter !== order[2] && turn < 5; turn++) await null
            }
          })()
        })
        subscriptions.forEach((subscription) => subscription.unsubscribe())
        return name
      }
      const isMadeFirst = timing.startsWith('made first')
      for (const order of ORDERS) {
        for (const isAsync of [false, true]) {
          const name = await page.evaluate(firstRoute, { order, isAsync, isMadeFirst, options, prefix })
          expect(name, `${order}, async: ${isAsync}`).toBe('login')
        }
      }
      await app.expectHistory('[/login]')
    })
  }

  test('is starting while a guard waits, then replaces the entry', async ({ app }) => {
    await app.open('/admin', { admin: 'wait' })
    expect((await app.route()).name).toBe('starting')
    await app.expectHistory('[/admin]')
    await app.answer(0, '/login')
    await app.expectHistory('[/login]')
    expect(await app.heard()).toEqual(['login /login'])
  })

  test('shows notFound for a cancelled first URL, and keeps it', async ({ app }) => {
    await app.open('/admin', { admin: false })
    await app.expectHistory('[/admin]')
    await app.go('/')
    await app.travel(-1)
    await app.expectHistory('/admin [/]')
    expect(await app.heard()).toEqual(['notFound /admin', 'home /'])
  })

  test('lets a navigation win over a first URL that waits', async ({ app }) => {
    await app.open('/admin', { admin: 'wait' })
    await app.go('/list')
    await app.answer(0, '/login')
    await app.expectHistory('/admin [/list]')
    expect(await app.heard()).toEqual(['list /list'])
  })
})

test('starts cleanly when it is started, stopped and started at once', async ({ app, page }) => {
  await app.load('/admin')
  await app.decide({ admin: '/login' })
  await page.evaluate(() => [fixture.watch(), fixture.start(), fixture.stop(), fixture.start()])
  await app.expectHistory('[/login]')
  expect(await app.heard()).toEqual(['login /login'])
})

test('does nothing when it is stopped at once', async ({ app, page }) => {
  await app.load('/admin')
  await app.decide({ admin: '/login' })
  await page.evaluate(() => [fixture.watch(), fixture.start(), fixture.stop()])
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)))
  await app.expectHistory('[/admin]')
  expect(await app.heard()).toEqual([])
})
