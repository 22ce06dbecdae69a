import { expect } from '@playwright/test'
import { FAULTS, onBothViews, test } from './app'

const QUESTION = 'Leave, and lose what you typed?'
const LOG_IN = 'POST /api/session'

onBothViews(() => {
  test('sends a guest from the settings to the login and back', async ({ app, page }) => {
    await app.open()
    await app.link('Settings').click()
    await app.isAt('/login?next=settings')
    await app.logIn('wrong')
    await expect(app.status).toHaveText('The name or the password is wrong.')
    await expect(app.name).toHaveValue('demo')
    await app.logIn()
    await app.isAt('/settings')
    await expect(page.getByText('Logged in as demo')).toBeVisible()
    await expect(app.link('Log in')).toHaveCount(0)

    await page.goBack()
    await app.isAt('/')
    await page.goForward()
    await app.button('Log out').click()
    await app.isAt('/login?next=settings')
    await expect(app.password).toHaveValue('')
    await app.open('/settings')
    await app.isAt('/login?next=settings')
  })

  test('waits to hear who the user is before it decides on the settings', async ({ app, page, server }) => {
    await app.openSettings()
    const slow = server.hold('GET /api/session')
    await page.reload()
    await slow.arrival()
    await expect(app.heading).toHaveText('Loading…')
    await slow.release()
    await expect(app.heading).toHaveText('Settings')
    await app.isAt('/settings')
  })

  test('stays in the app whatever `next` says', async ({ app }) => {
    await app.open('/login?next=/elsewhere')
    await app.logIn()
    await app.isAt('/')
  })

  test('asks before leaving a form that holds text, and then clears it', async ({ app, page, dialogs }) => {
    await app.open('/compare')
    await app.link('Log in').click()
    await app.password.fill('secret')

    dialogs.answers.push(false, false, true)
    await app.link('Search').click()
    await expect.poll(() => dialogs.asked.length).toBe(1)
    await page.evaluate(() => history.back())
    await expect.poll(() => dialogs.asked.length).toBe(2)
    await app.isAt('/login')
    // This leads back to the form, so it asks nothing.
    await app.link('Settings').click()
    await app.isAt('/login?next=settings')
    await expect(app.password).toHaveValue('secret')

    await app.link('Search').click()
    await app.isAt('/')
    await page.goBack()
    await expect(app.password).toHaveValue('')
    await app.link('Compare').click()
    await app.isAt('/compare')
    expect(dialogs.asked).toEqual([QUESTION, QUESTION, QUESTION])
  })

  test('asks before text is lost to another document', async ({ app, page, dialogs }) => {
    await app.open('/login')
    await app.name.click()
    await app.name.fill('demo')
    dialogs.answers.push(false)
    await page.getByRole('link', { name: 'TodoMVC' }).click({ noWaitAfter: true })
    await expect.poll(() => dialogs.asked).toEqual(['beforeunload'])
    await expect(app.name).toHaveValue('demo')
  })

  test('sends a slow login once, and closes it on leaving', async ({ app, server, dialogs }) => {
    const slow = server.hold(LOG_IN)
    await app.open('/login')
    await app.logIn()
    await slow.arrival()
    await app.password.press('Enter')
    await expect(app.status).toHaveText('Logging in…')
    dialogs.answers.push(true)
    await app.link('Search').click()
    await expect.poll(() => server.closedEarly).toEqual([LOG_IN])
    await app.link('Log in').click()
    await expect(app.heading).toHaveText('Log in')
    await expect(app.status).toHaveText('')
    expect(server.callsTo(LOG_IN)).toEqual([LOG_IN])
  })

  test('reports a failed check, login and logout, and recovers', async ({ app, server }) => {
    server.spoil('GET /api/session', 'drop')
    await app.open('/settings')
    await expect(app.alert).toHaveText(
      'Your login could not be checked. The connection to the server failed.',
    )

    for (const [fault, message] of FAULTS) {
      const mend = server.spoil(LOG_IN, fault)
      await app.logIn()
      await expect(app.status).toHaveText(message)
      mend()
    }
    await app.password.press('Enter')
    await app.isAt('/settings')
    await expect(app.alert).toHaveText('')

    const mend = server.spoil('DELETE /api/session', 'fail')
    await app.button('Log out').click()
    await expect(app.alert).toHaveText('You are still logged in. The server failed with status 500.')
    mend()
    await app.button('Log out').click()
    await expect(app.heading).toHaveText('Log in')
  })
})
