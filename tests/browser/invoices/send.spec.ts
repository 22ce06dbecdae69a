import { expect } from '@playwright/test'
import { expectError, expectNoError, onBothViews, test } from './app'

onBothViews(() => {
  test('writes and sends an invoice by keyboard alone, once', async ({ app, page, server }) => {
    await app.visit()
    await expect(app.invoices).toHaveCount(8)
    await app.press('Tab', 'Tab', 'Tab', 'Enter')
    await expect(app.heading).toHaveText('New invoice')
    await expect(app.heading).toBeFocused()
    await app.press('Tab', 'Tab', 'Tab', 'Tab', 'Tab')
    // The second Tab after the date passes its calendar button.
    for (const text of ['<i>Fennel</i> & Co', '1009', '04012027', '', 'Crates', '2', '19.99']) {
      await page.keyboard.type(text)
      if (text !== '19.99') await app.press('Tab')
    }
    const release = server.holdPosts()
    await app.press('Enter', 'Enter')
    await expect(app.button('Sending…')).toBeDisabled()
    release()
    await expect(app.notice).toHaveText('Invoice 1009 was sent to <i>Fennel</i> & Co.')
    await expect(app.invoices.first()).toHaveText(/<i>Fennel<\/i> & Co.*1009, due 2027-04-01.*€39\.98/)
    await expect(app.heading).toBeFocused()
    expect(server.posts).toBe(1)
  })

  test('shows an error on leaving its field, and all of them in place of sending', async ({
    app,
    server,
  }) => {
    await app.visit('new')
    await app.customer.press('Tab')
    await expectError(app.customer, 'Name the customer.')
    await expectNoError(app.inLine(1, 'Price'))
    await app.press('Enter')
    await expectError(app.inLine(1, 'Price'), 'Enter a price.')
    await expect(app.customer).toBeFocused()
    expect(server.posts).toBe(0)
  })

  test("shows the server's refusals on their fields, each until it is edited", async ({ app }) => {
    await app.draft('Crates', 'Crane')
    await app.number.fill('1008')
    await app.inLine(2, 'Price').fill('10000.01')
    await app.button('Send invoice').click()
    await expectError(app.number, 'This number is taken.')
    await expect(app.number).toBeFocused()
    await expect(app.alerts).toHaveCount(0)
    await app.press('End', 'b')
    await expectNoError(app.number)
    await expectError(app.inLine(2, 'Price'), 'At most €10,000 a line.')
    await app.inLine(2, 'Price').fill('10000')
    await app.press('Enter')
    await expect(app.invoices.first()).toHaveText(/1008b.*€10,010\.00/)
  })

  test('keeps the draft through a reload and a failure, and discards it once sent', async ({
    app,
    page,
    server,
  }) => {
    await app.draft('Crates', 'Straps')
    await app.inLine(2, 'Move up').click()
    server.isDown = true
    await app.button('Send invoice').click()
    await expect(app.alerts).toHaveText(['The server did not confirm the invoice. Try again.'])
    server.isDown = false

    await page.reload()
    await app.expectLines('Straps', 'Crates')
    await expect(app.total).toHaveText('€30.00')
    await expect(app.button('Undo')).toBeDisabled()
    await app.link('All invoices').click()
    await app.link('Continue draft').click()
    expect(await app.storedKeys()).toEqual(['invoice-draft'])
    await app.button('Send invoice').click()
    await expect(app.invoices.first()).toHaveText(/Fennel Freight.*1009, due 2027-04-01/)
    expect(await app.storedKeys()).toEqual([])

    await app.link('New invoice').click()
    await app.expectLines('')
    await expectNoError(app.customer)
    await expect(app.notice).toBeEmpty()
    await expect(app.button('Undo')).toBeDisabled()
    await page.reload()
    await expect(app.customer).toHaveValue('')
  })

  test('starts blank if the stored draft has another shape', async ({ app, page, complaints }) => {
    await page.addInitScript(() => localStorage.setItem('invoice-draft', '{"lines":5}'))
    await app.visit('new')
    await app.expectLines('')
    await expect.poll(() => complaints).toEqual([expect.stringContaining('invoice-draft')])
    complaints.pop()
  })
})
