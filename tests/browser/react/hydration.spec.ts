import { expect, test } from '@playwright/test'
import { serveFixture } from '../support/fixture'
import { runInNode } from './run-in-node'
import { runtimes } from './runtimes'

/** Hydrates, and waits for the part outside the Suspense boundary. */
async function hydrate(page, options) {
  await page.evaluate((options) => {
    window.servedNodes = [...document.querySelectorAll('button')]
    window.fixture.hydrate(options)
  }, options)
  await expect(page.locator('#early')).toHaveAttribute('data-hydrated')
}

/** Lets the boundary hydrate, and tells how it all went. */
async function finish(page) {
  await page.evaluate('fixture.release()')
  await expect(page.locator('#late')).toHaveAttribute('data-hydrated')
  return page.evaluate(() => ({
    mismatches: window.fixture.mismatches,
    keptNodes: window.servedNodes.every((node) => node.isConnected),
    // Hydration does not mend attributes, and Preact does not report that they differ.
    staleTitles: [...document.querySelectorAll('button')]
      .filter((button) => !button.textContent.startsWith(button.title))
      .map((button) => button.id),
  }))
}

const clean = { mismatches: [], keptNodes: true, staleTitles: [] }

for (const [runtime, alias] of Object.entries(runtimes)) {
  test.describe(runtime, () => {
    let server
    test.beforeAll(async () => {
      const body = await runInNode('tests/browser/react/hydration/server.tsx', alias)
      server = await serveFixture('tests/browser/react/hydration/client.tsx', { alias, body })
    })
    test.afterAll(() => server.close())
    test.beforeEach(({ page }) => page.goto(server.url))

    test("hydrates from the server's state", async ({ page }) => {
      await expect(page.locator('button')).toHaveText(['ann 1 10 server', 'ann 1 10 server'])
      await hydrate(page)
      expect(await finish(page)).toEqual(clean)
      await page.click('#late')
      await expect(page.locator('button')).toHaveText(['ann 2 20 client', 'ann 2 20 client'])
    })

    test('sees a mismatch when the client starts from another state', async ({ page }) => {
      await hydrate(page, { initial: { user: 'bob' } })
      expect(await finish(page)).not.toEqual(clean)
    })

    for (const startFirst of [true, false]) {
      test(`hydrates when persist restores ${startFirst ? 'first' : 'under the provider'}`, async ({
        page,
      }) => {
        await hydrate(page)
        await finish(page)
        await page.click('#early')
        await expect(page.locator('#early')).toHaveText('ann 2 20 client')
        await page.waitForFunction(() => localStorage.getItem('cart'))
        await page.reload()

        await hydrate(page, { startFirst })
        await expect(page.locator('button')).toHaveText(['ann 2 20 client', 'ann 1 10 server'])
        await page.click('#early')
        expect(await finish(page)).toEqual(clean)
        await expect(page.locator('button')).toHaveText(['ann 3 30 client', 'ann 3 30 client'])
      })
    }

    // docs/server-rendering.md states this limit.
    test('mismatches in a late boundary after an ordinary write, and shows the current text', async ({
      page,
    }) => {
      await hydrate(page)
      await page.click('#early')
      await expect(page.locator('#early')).toHaveText('ann 2 20 client')
      expect(await finish(page)).not.toEqual(clean)
      await expect(page.locator('#late')).toHaveText('ann 2 20 client')
    })
  })
}
