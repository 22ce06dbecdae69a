import { expect, test } from '@playwright/test'
import { serveFixture } from '../support/fixture'
import { runInNode } from './run-in-node'
import { runtimes } from './runtimes'

for (const [runtime, alias] of Object.entries(runtimes)) {
  test(`${runtime} hydrates streams with their initial values, and then follows them`, async ({ page }) => {
    const body = await runInNode('tests/browser/react/hydrated-streams/server.tsx', alias)
    const server = await serveFixture('tests/browser/react/hydrated-streams/client.tsx', { alias, body })
    const complaints = []
    page.on('pageerror', (error) => complaints.push(error.message))
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()))
    try {
      await page.goto(server.url)
      const lines = page.locator('p')
      await expect(lines).toHaveText(['none none served', 'off', 'off', 'quiet', 'late'])
      await page.evaluate('fixture.hydrate()')
      await expect(lines).toHaveText(['browser ended live', 'on', 'on', 'quiet', 'late'])
      await page.evaluate('fixture.release()')
      expect(await page.evaluate('fixture.mismatches')).toEqual([])
      for (const text of ['first', 'second']) {
        await page.evaluate((text) => window.fixture.news.next(text), text)
        await expect(lines.nth(3)).toHaveText(text)
      }
      expect(await page.evaluate('[started, fixture.count]')).toEqual([0, { started: 1, live: 1 }])
      expect(complaints).toEqual([])
    } finally {
      server.close()
    }
  })
}
