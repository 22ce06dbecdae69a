import { test as base } from '@playwright/test'
import { serveApi } from '../../support/http-server'
import { serveFixture } from '../support/fixture'

/** `server` is the page's own origin, and `other` is a second one. `send` runs a request in the page. */
export const test = base.extend({
  bundle: [
    async ({ browserName: _ }, use) => {
      const bundle = await serveFixture('tests/browser/http/fixture.ts')
      await use(bundle)
      bundle.close()
    },
    { scope: 'worker' },
  ],
  async server({ bundle, page }, use) {
    const server = await serveApi(bundle.url)
    await page.goto(`${server.url}/page`)
    await use(server)
    await server.close()
  },
  async other({ server: _ }, use) {
    const other = await serveApi()
    await use(other)
    await other.close()
  },
  send: ({ server: _, page }, use) => use((...args) => page.evaluate((args) => fixture.send(...args), args)),
})

/** The two ways out of a browser: `events` with a body goes by XMLHttpRequest, and all else by fetch. */
export const WAYS = [
  ['fetch', 'request', {}],
  ['XMLHttpRequest', 'events', { method: 'POST', body: 'a' }],
]
