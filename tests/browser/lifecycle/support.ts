import { expect, test } from '@playwright/test'
import { serveFixture } from '../support/fixture'

/**
 * Serves a fixture for the calling file and opens it before each test. An uncaught error fails the test, unless
 * the test expects it through the function that is returned.
 */
export function useFixture(name, getOptions = () => ({})) {
  let site
  let errors
  test.beforeAll(async () => {
    test.setTimeout(300_000)
    site = await serveFixture(`tests/browser/lifecycle/fixtures/${name}.ts`, getOptions())
  })
  test.afterAll(() => site?.close())
  test.beforeEach(async ({ page }) => {
    errors = []
    page.on('pageerror', (error) => errors.push(error.message))
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
    await page.goto(site.url)
  })
  test.afterEach(() => expect(errors).toEqual([]))
  return async function expectErrors(messages) {
    await expect.poll(() => errors).toEqual(messages)
    errors = []
  }
}

/** Collects garbage until none of the page's `window.references` is alive. */
export async function expectCollected(page) {
  const countAlive = async () => {
    await page.requestGC()
    return page.evaluate(() => window.references.filter((reference) => reference.deref()).length)
  }
  await expect.poll(countAlive).toBe(0)
}
