import { expect, test } from '@playwright/test'
import { serveFixture } from '../support/fixture'
import { vue3 } from '../vue/support/runtimes'

let site, warnings

test.beforeAll(async () => {
  const options = { ...vue3('development'), conditions: ['development', 'module'] }
  site = await serveFixture('tests/browser/development/fixture.tsx', options)
})
test.afterAll(() => site.close())

test.beforeEach(async ({ page }) => {
  warnings = []
  page.on('console', (message) => message.text().startsWith('[rx-facade]') && warnings.push(message.text()))
  await page.goto(site.url)
})

test("StrictMode, a child's mount effects and a prop that changes raise no warning", async ({ page }) => {
  await page.evaluate('fixture.useReactRightly()')
  await expect(page.getByRole('status')).toHaveText('3')
  expect(warnings).toEqual([])
})

test('right use of Vue raises none', async ({ page }) => {
  await page.evaluate('fixture.useVue({ next() {} }, { stop: true, prevent: true, native: true })')
  await expect(page.getByRole('button')).toHaveCount(2)
  expect(warnings).toEqual([])
})

test('Vue warns once about each bad listener and unknown modifier', async ({ page }) => {
  await page.evaluate('fixture.useVue({ onNext() {} }, { once: true, self: true })')
  await expect
    .poll(() => warnings)
    .toEqual([
      expect.stringContaining(
        'subscribe() got an object with the keys onNext as the listener of state "counter"',
      ),
      expect.stringMatching(/v-stream:click\.once .* options: \{ once: true \}/),
      expect.stringMatching(/v-stream:click\.self .* filter the stream/),
      expect.stringContaining('$subscribeTo() got an object'),
    ])
})
