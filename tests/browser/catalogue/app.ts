import { expect } from '@playwright/test'
import { excuseFailedRequests, forBothViews, testWithServer } from '../examples/both-views'
import { startServer } from './server'

/** Each way in which the server can be spoiled, and what the user is told. */
export const FAULTS = Object.entries({
  fail: 'The server failed with status 500.',
  garble: 'The reply of the server could not be read.',
  drop: 'The connection to the server failed.',
  dropMidway: 'The connection to the server failed.',
})

export const MARKUP = '<img src=x onerror=alert(1)> & "?#%/'

function driver(page, view) {
  const base = `/catalogue/${view}`
  const app = {
    base,
    root: page.locator(`${view}-catalogue`),
    heading: page.getByRole('heading', { level: 1 }),
    status: page.getByRole('status'),
    alert: page.getByRole('alert'),
    searchBox: page.getByRole('searchbox', { name: 'Name, symbol or family' }),
    results: page.getByRole('list', { name: 'Results' }).locator('.name'),
    card: page.getByRole('article'),
    name: page.getByLabel('Name', { exact: true }),
    password: page.getByLabel('Password'),
    button: (name) => page.getByRole('button', { name, exact: true }),
    link: (name) => page.getByRole('navigation').getByRole('link', { name }),
    open: (path = '/') => page.goto(base + path),
    isAt: (path) => expect(page).toHaveURL(base + path),
    async logIn(password = 'demo') {
      await app.name.fill('demo')
      await app.password.fill(password)
      await app.password.press('Enter')
    },
    async openSettings() {
      await page.request.post('/api/session', { data: { name: 'demo', password: 'demo' } })
      await app.open('/settings')
      await expect(app.heading).toHaveText('Settings')
    },
    /** From here on, the page's timers move only by `page.clock`. Call it before `open`. */
    async stopClock() {
      await page.clock.install({ time: 0 })
      await page.clock.pauseAt(1e9)
    },
  }
  return app
}

/** A test with its own server. An error in the page fails it, and so does a dialog that it did not expect. */
export const test = testWithServer(startServer).extend({
  /** Put an answer in `answers` for each dialog to come. */
  async dialogs({ page, complaints }, use) {
    const dialogs = { answers: [], asked: [] }
    page.on('dialog', (dialog) => {
      dialogs.asked.push(dialog.message() || dialog.type())
      if (!dialogs.answers.length) complaints.push(`An unexpected dialog: ${dialog.message()}`)
      return dialogs.answers.shift() ? dialog.accept() : dialog.dismiss()
    })
    await use(dialogs)
  },

  async app({ page, view, complaints, dialogs }, use) {
    await use(driver(page, view))
    expect(dialogs.answers, 'every expected dialog was shown').toEqual([])
    excuseFailedRequests(complaints)
  },
})

export const onBothViews = forBothViews(test)
