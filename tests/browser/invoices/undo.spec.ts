import { expect } from '@playwright/test'
import { onBothViews, test } from './app'

const [UNDO, REDO] = ['ControlOrMeta+z', 'Shift+ControlOrMeta+Z']

onBothViews(() => {
  // Time stands still, so a busy machine cannot put a pause between two keys.
  test.beforeEach(({ page }) => page.clock.pauseAt(Date.now() + 60_000))

  test('undoes and redoes by the word, and by the pause', async ({ app, page }) => {
    await app.visit('new')
    await app.customer.pressSequentially('Fennel Sea Freight')
    await app.number.pressSequentially('10')
    await page.clock.runFor(600)
    await app.number.pressSequentially('09')
    await app.press(UNDO)
    await expect(app.number).toHaveValue('10')
    for (const text of ['Fennel Sea Freight', 'Fennel Sea', 'Fennel', '']) {
      await app.press(UNDO)
      await expect(app.customer).toHaveValue(text)
    }
    await expect(app.button('Undo')).toBeDisabled()
    await app.press(REDO, REDO)
    await expect(app.customer).toHaveValue('Fennel Sea')
  })

  test('takes back an added line, a removal, a move and a Clear, one at a time', async ({ app }) => {
    await app.draft('A', 'B', 'C')
    await app.inLine(1, 'Move down').click()
    await app.inLine(3, 'Remove').click()
    await app.button('Add line').click()
    await app.press(UNDO)
    await expect(app.inLine(2, 'Description')).toBeFocused()
    await app.button('Clear').click()
    await app.expectLines('')
    for (const lines of ['BA', 'BAC', 'ABC']) {
      await app.press(UNDO)
      await app.expectLines(...lines)
    }
  })

  test("takes the Edit menu's undo too", async ({ app, page, context }) => {
    await app.draft('A', 'B')
    await app.customer.pressSequentially('x')
    await app.inLine(2, 'Remove').click()
    await app.customer.focus()
    const session = await context.newCDPSession(page)
    await session.send('Input.dispatchKeyEvent', { type: 'keyDown', commands: ['undo'] })
    await app.expectLines('A', 'B')
  })

  test("leaves the search box to the browser's undo", async ({ app }) => {
    await app.draft('Crates')
    await app.link('All invoices').click()
    await app.search.pressSequentially('m')
    await app.press(UNDO)
    await expect(app.search).toHaveValue('')
    await app.link('Continue draft').click()
    await expect(app.total).toHaveText('€10.00')
  })
})
