import { expect } from '@playwright/test'
import { onBothViews, test } from './app'
import { picture } from './picture'

onBothViews(() => {
  test('goes from the start page through every page by keyboard alone', async ({ app, page, view }) => {
    const { keyboard } = page
    async function tabTo(target, key = 'Tab') {
      await expect(target).toBeVisible()
      const isFocused = () => target.evaluate((element) => element === document.activeElement)
      for (let presses = 0; presses < 12 && !(await isFocused()); presses++) await keyboard.press(key)
      await expect(target).toBeFocused()
    }
    async function fillNextFields(...texts) {
      for (const text of texts) {
        await keyboard.press('Tab')
        await keyboard.type(text)
      }
    }
    async function arriveAt(title) {
      await expect(app.heading).toHaveText(title)
      await expect(app.heading).toBeFocused()
      await expect(page).toHaveTitle(`${title} · Elements`)
    }
    async function follow(name, title = name) {
      await tabTo(app.link(name), 'Shift+Tab')
      await keyboard.press('Enter')
      await arriveAt(title)
    }

    await page.goto('/')
    await page.getByRole('link', { name: `Catalogue in ${view}` }).press('Enter')
    await expect(app.status).toHaveText('36 elements')
    await expect(page.locator('body')).toBeFocused()

    await tabTo(app.searchBox)
    await keyboard.type('zinc\n')
    await expect(app.results).toHaveText(['Zinc'])
    await keyboard.press('Tab')
    await keyboard.press('Enter')
    await arriveAt('Zinc')
    await page.goBack()
    await arriveAt('Search')

    await follow('Compare')
    await expect(app.link('Compare')).toHaveAttribute('aria-current', 'page')
    await fillNextFields('8', '2')
    await expect(page.locator('[aria-live]')).toHaveText('Oxygen is 3.997 times as heavy as Helium.')

    await follow('Settings', 'Log in')
    await fillNextFields('demo', 'demo')
    await keyboard.press('Enter')
    await arriveAt('Settings')

    const chooser = page.waitForEvent('filechooser')
    await tabTo(page.getByLabel('Choose a picture'))
    await keyboard.press('Space')
    await (await chooser).setFiles(picture())
    await expect(app.status).toHaveText('Saved me.png.')

    await tabTo(app.button('Log out'), 'Shift+Tab')
    await keyboard.press('Space')
    await arriveAt('Log in')
  })
})
