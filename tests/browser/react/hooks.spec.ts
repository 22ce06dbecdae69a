import { expect, test } from '@playwright/test'
import { serveFixture } from '../support/fixture'
import { cases } from './cases'
import { runtimes } from './runtimes'

for (const [runtime, alias] of Object.entries(runtimes)) {
  test.describe(runtime, () => {
    let server
    let page
    const complaints = []

    test.beforeAll(async ({ browser }) => {
      // The root manifest's "sideEffects": false would drop the files that declare cases.
      server = await serveFixture('tests/browser/react/cases/index.ts', { alias, ignoreAnnotations: true })
      page = await browser.newPage()
      page.on('pageerror', (error) => complaints.push(error.message))
      page.on('console', (message) => /error|warning/.test(message.type()) && complaints.push(message.text()))
      await page.goto(server.url)
      await page.addScriptTag({ path: 'node_modules/rxjs/dist/bundles/rxjs.umd.min.js' })
    })
    test.afterAll(async () => {
      await page.close()
      server.close()
    })

    test('is the runtime under test', async () => {
      expect(await page.evaluate('fixture.runtime')).toBe(runtime)
    })

    for (const [name, { only, logsErrors }] of cases) {
      if (only && !runtime.startsWith(only)) continue
      test(name, async () => {
        complaints.length = 0
        const checks = await page.evaluate((name) => window.fixture.runCase(name), name)
        expect(checks.length).toBeGreaterThan(1)
        checks.forEach(({ actual, expected }, index) =>
          expect(actual, `check ${index + 1}`).toEqual(expected),
        )
        if (!logsErrors) expect(complaints).toEqual([])
      })
    }
  })
}
