import { expect, test } from '@playwright/test'
import { serveFixture } from '../support/fixture'

let site
test.beforeAll(async () => {
  site = await serveFixture('tests/browser/devtools/fixture.ts', {
    body: '<button>Add</button><output></output>',
  })
})
test.afterAll(() => site.close())

test('an app runs as usual without the extension', async ({ page }) => {
  const errors = []
  page.on('pageerror', (error) => errors.push(error))
  await page.goto(site.url)
  await page.click('button')
  await expect(page.locator('output')).toHaveText('item1')
  expect(errors).toEqual([])
})

test('the panel lists clicks and travels, and Reset gives back what was restored', async ({ page }) => {
  const output = page.locator('output')
  await page.goto(`${site.url}/with-extension`)
  await page.click('button')
  await page.reload()
  await page.click('button', { clickCount: 2 })
  await page.evaluate(() => fixture.panel.jump(1))
  await expect(output).toHaveText('item1,item2')
  expect(await page.evaluate(() => fixture.panel.types())).toEqual(['@@INIT', 'cart/add', 'cart/add'])
  await page.evaluate(() => fixture.panel.press('RESET'))
  await page.reload()
  await expect(output).toHaveText('item1')
})
