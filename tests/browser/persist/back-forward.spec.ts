import { expect, test } from '@playwright/test'
import { chromiumLaunchOptions } from '../../../scripts/chromium.mjs'
import { eventually, serveApp } from './app'

// Playwright turns the cache off, and the headless shell has none.
test.use({
  launchOptions: { ...chromiumLaunchOptions(), ignoreDefaultArgs: ['--disable-back-forward-cache'] },
})

const { open, url } = serveApp()

for (const [kind, isJson] of [['localStorage'], ['IndexedDB'], ['localStorage', true]]) {
  test(`syncTabs of ${isJson ? 'persistJson' : 'persist'} on ${kind} leaves a page in the back/forward cache, and catches up on its return`, async ({
    page,
    context,
  }) => {
    const other = await open(await context.newPage(), kind, { syncTabs: true, isJson })
    await open(page, kind, { syncTabs: true, isJson })
    // Playwright loses track of a page that comes back from the cache, so the page tells the other tab.
    await page.evaluate(() => {
      const note = () => sessionStorage.cached && (localStorage.shown = fixture.ids())
      addEventListener('pageshow', ({ persisted }) => persisted && (sessionStorage.cached = true))
      setInterval(note, 20)
    })
    await page.goto(`${url()}/elsewhere`)
    await other.evaluate(() => fixture.add('while away'))
    await eventually(other, () => fixture.saves()).toBe(1)
    await page.evaluate(() => void setTimeout(() => history.back()))

    await eventually(other, () => localStorage.shown).toBe('while away')
    await other.evaluate(() => fixture.add('back'))
    await eventually(other, () => localStorage.shown).toBe('while away,back')
    expect(await other.evaluate(() => fixture.errors)).toEqual([])
  })
}
