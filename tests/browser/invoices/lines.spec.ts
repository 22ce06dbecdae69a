import { expect } from '@playwright/test'
import { expectError, expectNoError, onBothViews, test } from './app'

onBothViews(() => {
  test('adds up the lines at each key', async ({ app }) => {
    await app.draft('Crates')
    await app.button('Add line').press('Enter')
    await expect(app.inLine(2, 'Description')).toBeFocused()
    await app.press('Tab', '3', 'Tab', '1')
    await expect(app.total).toHaveText('€13.00')
    await app.press('.', '0', '5')
    await expect(app.inLine(2, 'Price')).toHaveValue('1.05')
    await expect(app.total).toHaveText('€13.15')
  })

  test('keeps the focus on the button that moves a line, also at either end', async ({ app }) => {
    await app.draft('A', 'B', 'C')
    await app.inLine(1, 'Move down').focus()
    await app.press('Enter', 'Enter', 'Enter')
    await app.expectLines('B', 'C', 'A')
    await expect(app.inLine(3, 'Move down')).toBeFocused()
    await expect(app.inLine(3, 'Move down')).toBeDisabled()
    await app.press('Shift+Tab', 'Space', 'Space', 'Space')
    await app.expectLines('A', 'B', 'C')
    await expect(app.inLine(1, 'Move up')).toBeFocused()
  })

  test('passes the focus on from a removed line', async ({ app }) => {
    await app.draft('A', 'B', 'C')
    await app.inLine(2, 'Remove').press('Enter')
    await app.expectLines('A', 'C')
    await expect(app.total).toHaveText('€40.00')
    await expect(app.inLine(2, 'Remove')).toBeFocused()
    await app.press('Enter')
    await expect(app.inLine(1, 'Remove')).toBeFocused()
    await app.press('Enter')
    await expect(app.button('Add line')).toBeFocused()
    await app.button('Send invoice').click()
    await expect(app.alerts).toHaveText(['Add at least one line.'])
  })

  test('moves an error with its line, and edits that line in its new place', async ({ app }) => {
    await app.draft('A', '')
    await app.inLine(2, 'Move up').click()
    await expectError(app.inLine(1, 'Description'), 'Describe the work.')
    await expectNoError(app.inLine(2, 'Description'))
    await app.inLine(1, 'Description').pressSequentially('B')
    await app.expectLines('B', 'A')
    await expectNoError(app.inLine(1, 'Description'))
  })
})
