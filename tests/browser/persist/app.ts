import { expect, test } from '@playwright/test'
import { serveFixture } from '../support/fixture'

/** Call once per test file. `open` loads the page afresh, starts persisting, and waits for the restore. */
export function serveApp() {
  let site
  test.beforeAll(async () => {
    site = await serveFixture('tests/browser/persist/fixture.ts')
  })
  test.afterAll(() => site.close())
  const load = (page) => page.goto(site.url)
  return {
    load,
    url: () => site.url,
    async open(page, kind, options = {}) {
      await load(page)
      await page.evaluate((args) => fixture.start(...args), [kind, options])
      await eventually(page, () => fixture.events[0]).toBe('restored')
      return page
    },
  }
}

export const eventually = (page, read, argument) =>
  expect.poll(() => page.evaluate(read, argument), { intervals: [10, 50, 100] })
