import { test as base, expect } from '@playwright/test'

/** Playwright's `test`, with `baseURL` at the built examples. Any error or warning in any tab fails a test. */
export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      // Tests load as CommonJS, so an ES module needs import().
      const { serveExamples } = await import('../../../scripts/examples/serve.mjs')
      const site = await serveExamples()
      await use(site)
      site.close()
    },
    { scope: 'worker' },
  ],

  baseURL: ({ site }, use) => use(site.url),

  /** A test that expects a complaint takes it out of this array. */
  complaints: [
    async ({ context }, use) => {
      const complaints = []
      context.on('weberror', (webError) => complaints.push(webError.error().message))
      context.on('console', (message) => {
        if (['error', 'warning'].includes(message.type())) complaints.push(message.text())
      })
      await use(complaints)
      expect(complaints).toEqual([])
    },
    { auto: true },
  ],
})
