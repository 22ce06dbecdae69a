import { test as siteTest } from './site'

/** Playwright's `test` for an example with two views. Each test has its own server. */
export const testWithServer = (startServer) =>
  siteTest.extend({
    view: ['', { option: true }],

    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async server({}, use) {
      const server = await startServer()
      await use(server)
      server.close()
    },

    baseURL: ({ server }, use) => use(server.url),
  })

/** Chromium logs each failed request by itself. */
export function excuseFailedRequests(complaints) {
  complaints.splice(0, Infinity, ...complaints.filter((text) => !text.startsWith('Failed to load resource')))
}

/** Gives a function that declares the same tests once for each view. */
export const forBothViews =
  (test, views = ['stencil', 'lit']) =>
  (declare: () => void) => {
    for (const view of views) {
      test.describe(view, () => {
        test.use({ view })
        declare()
      })
    }
  }
