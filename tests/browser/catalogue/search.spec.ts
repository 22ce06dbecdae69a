import { expect } from '@playwright/test'
import { FAULTS, MARKUP, onBothViews, test } from './app'

const SEARCH = 'GET /api/elements?q='
const HALOGENS = ['Fluorine', 'Chlorine', 'Bromine']

onBothViews(() => {
  test('searches once the typing pauses, and keeps the query in the URL', async ({ app, page, server }) => {
    await app.stopClock()
    await app.open()
    await expect(app.status).toHaveText('36 elements')
    const entries = await page.evaluate(() => history.length)

    for (const key of 'halo') {
      await app.searchBox.press(key)
      await page.clock.runFor(249)
    }
    await app.isAt('/')
    await page.clock.runFor(1)
    await expect(app.results).toHaveText(HALOGENS)
    await app.isAt('/?q=halo')
    expect(server.callsTo(SEARCH)).toEqual([SEARCH, `${SEARCH}halo`])
    expect(await page.evaluate(() => history.length)).toBe(entries)
    await expect(app.searchBox).toBeFocused()

    await page.reload()
    await expect(app.searchBox).toHaveValue('halo')
    await expect(app.results).toHaveText(HALOGENS)
  })

  test('answers from the cache until that expires', async ({ app, page, server }) => {
    await app.stopClock()
    await app.open('/?q=halo')
    await page.getByRole('link', { name: 'Bromine' }).click()
    await expect(app.heading).toHaveText('Bromine')
    await page.goBack()
    await expect(app.results).toHaveText(HALOGENS)
    await expect(app.searchBox).toHaveValue('halo')
    expect(server.callsTo(SEARCH)).toEqual([`${SEARCH}halo`])

    await page.goForward()
    await expect(app.heading).toHaveText('Bromine')
    await page.clock.fastForward(60_000)
    await page.goBack()
    await expect(app.results).toHaveText(HALOGENS)
    expect(server.callsTo(SEARCH)).toEqual([`${SEARCH}halo`, `${SEARCH}halo`])
  })

  test('closes a replaced search, whose late reply changes nothing', async ({ app, server }) => {
    const older = server.hold(`${SEARCH}noble`)
    const newer = server.hold(`${SEARCH}iron`)
    await app.open('/?q=halo')
    await expect(app.results).toHaveText(HALOGENS)

    await app.searchBox.fill('noble')
    await older.arrival()
    await app.searchBox.fill('iron')
    await newer.arrival()
    await expect(app.status).toHaveText('Loading…')
    await expect(app.results).toHaveText(HALOGENS)
    await expect.poll(() => server.closedEarly).toEqual([`${SEARCH}noble`])

    await newer.release()
    await expect(app.status).toHaveText('1 element')
    await older.release()
    await expect(app.results).toHaveText(['Iron'])
  })

  test('drops a running search and a pending one on leaving', async ({ app, page, server }) => {
    const running = server.hold(`${SEARCH}halo`)
    await app.stopClock()
    await app.open('/?q=halo')
    await running.arrival()
    await app.searchBox.fill('iron')
    await app.link('Compare').click()
    await expect.poll(() => server.closedEarly).toEqual([`${SEARCH}halo`])
    await page.clock.runFor(1000)
    await expect(app.card).toHaveCount(2)
    await app.isAt('/compare')
    expect(server.callsTo(SEARCH)).toEqual([`${SEARCH}halo`])
  })

  test('says that nothing matches, and keeps the query as text', async ({ app, page }) => {
    await app.open()
    await app.searchBox.fill(MARKUP)
    await expect(app.status).toHaveText(`Nothing matches “${MARKUP}”.`)
    await expect(app.results).toHaveCount(0)
    await expect(page.locator('img')).toHaveCount(0)
    await page.reload()
    await expect(app.searchBox).toHaveValue(MARKUP)

    await app.searchBox.fill('x'.repeat(101))
    await expect(app.status).toHaveText('A search can have at most 100 characters.')
    await expect(app.button('Try again')).toBeHidden()
  })

  test('names each kind of failure, and tries again when asked', async ({ app, server }) => {
    await app.open()
    for (const [index, [fault, message]] of FAULTS.entries()) {
      const name = ['Iron', 'Zinc', 'Neon', 'Copper'][index]
      const mend = server.spoil(SEARCH + name, fault)
      await app.searchBox.fill(name)
      await app.searchBox.press('Enter')
      await expect(app.status).toHaveText(message)
      await expect(app.results).toHaveCount(0)
      mend()
      await app.button('Try again').press('Enter')
      await expect(app.results).toHaveText([name])
      await expect(app.status).toBeFocused()
    }
  })

  test('gives up on a server that never answers, and searches on', async ({ app, page, server }) => {
    const stuck = server.hold(`${SEARCH}iron`)
    await app.stopClock()
    await app.open('/?q=iron')
    await stuck.arrival()
    await expect(app.link('Log in')).toBeVisible()
    await page.clock.fastForward(20_000)
    await expect(app.status).toHaveText('The server took too long.')
    await expect.poll(() => server.closedEarly).toEqual([`${SEARCH}iron`])

    await app.searchBox.fill('halo')
    await app.searchBox.press('Enter')
    await expect(app.results).toHaveText(HALOGENS)
  })
})
