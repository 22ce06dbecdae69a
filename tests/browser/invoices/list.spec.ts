import { expect } from '@playwright/test'
import { onBothViews, test } from './app'

onBothViews(() => {
  test('keeps the filter in the URL, through a reload and Back', async ({ app, page, view }) => {
    await page.goto('/')
    await app.link(`Invoices in ${view}`).click()
    await expect(app.summary).toHaveText('8 invoices')
    await app.search.pressSequentially('harbour l')
    await app.press('Tab', 'Space')
    await expect(page).toHaveURL(({ searchParams }) => `${searchParams}` === 'search=harbour+l&unpaid=true')

    await page.reload()
    await expect(app.invoices).toHaveText([/Harbour Light Ferries.*1007.*Unpaid.*€7,625\.50/])
    await expect(app.search).toHaveValue('harbour l')
    await expect(app.unpaid).toBeChecked()

    await page.goBack()
    await expect(app.summary).toHaveText('2 invoices')
    await expect(app.unpaid).not.toBeChecked()
    await app.search.clear()
    await expect(page).toHaveURL(`/invoices/${view}/`)
  })

  test('keeps odd text as text, and ignores a value that does not fit', async ({ app, page }) => {
    await app.visit('?unpaid=perhaps')
    await expect(app.summary).toHaveText('8 invoices')
    const text = '<b>&unpaid=true#100%'
    await app.search.fill(text)
    await expect(page).toHaveURL(({ searchParams }) => searchParams.get('search') === text)
    await page.reload()
    await expect(app.summary).toHaveText('No invoices')
    await expect(app.search).toHaveValue(text)
    await expect(app.unpaid).not.toBeChecked()
  })

  test('offers to load the list again after a failure', async ({ app, server }) => {
    server.isDown = true
    await app.visit()
    await expect(app.summary).toHaveText('The invoices could not be loaded.')
    server.isDown = false
    await app.button('Try again').click()
    await expect(app.invoices).toHaveCount(8)
  })
})
