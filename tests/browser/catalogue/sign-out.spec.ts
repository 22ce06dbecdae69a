import { expect } from '@playwright/test'
import { onBothViews, test } from './app'

const firstNumber = (page) => page.getByRole('group', { name: 'First element' }).getByLabel('Atomic number')
const storedKeys = (page) =>
  page.evaluate(() =>
    Object.keys(localStorage)
      .filter((key) => localStorage[key].includes('"data"'))
      .sort(),
  )

onBothViews(() => {
  test('logging out in one tab leaves nothing of the user in another', async ({
    app,
    page,
    context,
    server,
  }) => {
    await app.openSettings()
    const other = await context.newPage()
    await other.goto(`${app.base}/compare`)
    await firstNumber(other).fill('29')
    await other.reload()
    await expect(firstNumber(other)).toHaveValue('29')
    await expect(other.getByRole('article').first()).toContainText('Copper')
    await expect.poll(() => storedKeys(page)).toEqual(['catalogue-left', 'catalogue-session'])

    // Iron stays picked, so only an emptied cache takes it off the screen.
    const iron = server.hold('GET /api/elements/26')
    await app.button('Log out').click()
    await expect(app.heading).toHaveText('Log in')
    await expect(other.getByRole('link', { name: 'Log in' })).toBeVisible()
    await expect(firstNumber(other)).toHaveValue('6')
    await iron.arrival()
    await expect(other.getByRole('article')).toHaveText([/Carbon/])
    await iron.release()
    await expect(other.getByRole('article')).toHaveText([/Carbon/, /Iron/])
    await expect.poll(() => storedKeys(page)).toEqual([])

    // The next user is noticed there, and what they pick is kept.
    await app.logIn()
    await expect(other.getByRole('link', { name: 'Log in' })).toHaveCount(0)
    await firstNumber(other).fill('8')
    await other.reload()
    await expect(firstNumber(other)).toHaveValue('8')
  })
})
