import { expect } from '@playwright/test'
import { expectError, onBothViews, test } from './app'

test.use({ hasTouch: true, isMobile: true, viewport: { width: 375, height: 667 } })

async function expectToFit(page) {
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375)
  const tooSmall = await page
    .locator('main :is(a, button, .check, input:not([type=checkbox]))')
    .evaluateAll((targets) =>
      targets
        .filter(({ offsetWidth, offsetHeight }) => Math.min(offsetWidth, offsetHeight) < 44)
        .map(({ outerHTML }) => outerHTML),
    )
  expect(tooSmall).toEqual([])
}

onBothViews(() => {
  test('filters, edits, undoes and sends by taps, within 375 px', async ({ app, page }) => {
    async function type(input, text: string) {
      await input.tap()
      await page.keyboard.insertText(text)
    }

    await app.visit()
    await app.unpaid.tap()
    await expect(app.invoices).toHaveCount(4)
    await app.link('New invoice').tap()
    await type(app.customer, 'W'.repeat(100))
    await type(app.number, '1009')
    await app.due.fill('2027-04-01')
    await type(app.inLine(1, 'Description'), 'Crates')
    await type(app.inLine(1, 'Price'), '9999.99')
    await app.button('Add line').tap()
    await page.keyboard.insertText('Straps')
    await app.inLine(2, 'Move up').tap()
    await app.expectLines('Straps', 'Crates')
    await app.button('Send invoice').tap()
    await expectError(app.inLine(1, 'Price'), 'Enter a price.')
    await expect(app.inLine(1, 'Price')).toBeInViewport()
    await expectToFit(page)

    await app.inLine(2, 'Remove').tap()
    await app.button('Undo').tap()
    await app.inLine(1, 'Remove').tap()
    await app.button('Send invoice').tap()
    await expect(app.invoices.first()).toHaveText(/1009.*€9,999\.99/)
    await expectToFit(page)
  })
})
