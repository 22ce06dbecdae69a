import { expect } from '@playwright/test'
import { FAULTS, onBothViews, test } from './app'
import { picture } from './picture'

const UPLOAD = 'PUT /api/picture'

const choose = (page, file) => page.getByLabel('Choose a picture').setInputFiles(file)
const percent = (page) => page.getByRole('progressbar', { name: 'Upload' }).evaluate((bar) => bar.value)

onBothViews(() => {
  test('shows the progress of an upload, and then the picture', async ({ app, page, context }) => {
    await app.openSettings()
    // Loopback takes a whole file at once. At this rate it would take a minute.
    const devtools = await context.newCDPSession(page)
    const limitTo = (uploadThroughput) =>
      devtools.send('Network.emulateNetworkConditions', {
        offline: false,
        latency: 0,
        downloadThroughput: -1,
        uploadThroughput,
      })
    await devtools.send('Network.enable')
    await limitTo(50_000)

    await choose(page, picture(3e6, '<img src=x>.png'))
    await expect(app.status).toHaveText('Uploading <img src=x>.png…')
    await expect.poll(() => percent(page)).toBeGreaterThan(0)
    expect(await percent(page)).toBeLessThan(100)
    await limitTo(-1)

    await expect(app.status).toHaveText('Saved <img src=x>.png.')
    expect(await percent(page)).toBe(100)
    await expect(page.locator('img')).toHaveJSProperty('naturalWidth', 1)
    await page.reload()
    await expect(page.getByRole('img', { name: 'Your picture' })).toHaveJSProperty('naturalWidth', 1)
  })

  test('closes an upload on Cancel and on logging out, but not on a visit elsewhere', async ({
    app,
    page,
    server,
  }) => {
    await app.openSettings()
    await expect(app.button('Cancel')).toBeDisabled()
    let slow = server.hold(UPLOAD)
    await choose(page, picture())
    await slow.arrival()
    await app.link('Search').click()
    await app.link('Settings').click()
    await expect(app.status).toHaveText('Uploading me.png…')
    expect(server.closedEarly).not.toContain(UPLOAD)

    const closed = () => server.closedEarly.filter((call) => call === UPLOAD).length
    await app.button('Cancel').press('Enter')
    await expect(app.status).toHaveText('Upload cancelled.')
    await expect(app.button('Cancel')).toBeFocused()
    await expect.poll(closed).toBe(1)

    slow = server.hold(UPLOAD)
    await choose(page, picture())
    await slow.arrival()
    await app.button('Log out').click()
    await expect.poll(closed).toBe(2)
    await app.logIn()
    await expect(app.heading).toHaveText('Settings')
    await expect(app.status).toHaveText('')
  })

  test('says why a file was not saved, and takes the next', async ({ app, page, server }) => {
    await app.openSettings()
    await choose(page, picture(5e6 + 1))
    await expect(app.status).toHaveText('me.png was not saved. The file is over 5 MB.')
    expect(server.callsTo(UPLOAD)).toEqual([])
    for (const text of ['not a picture', '']) {
      await choose(page, { ...picture(0, `${text.length}.png`), buffer: Buffer.from(text) })
      await expect(app.status).toHaveText(
        `${text.length}.png was not saved. The file is not a PNG or JPEG picture.`,
      )
    }

    for (const [fault, message] of FAULTS) {
      const mend = server.spoil(UPLOAD, fault)
      await choose(page, picture(1000, `${fault}.png`))
      await expect(app.status).toHaveText(`${fault}.png was not saved. ${message}`)
      expect(await percent(page)).toBe(0)
      mend()
    }
    await choose(page, picture())
    await expect(app.status).toHaveText('Saved me.png.')
  })

  test('sends the user to log in again when the session has ended', async ({ app, page, server }) => {
    await app.openSettings()
    server.forgetSessions()
    await choose(page, picture())
    await app.isAt('/login?next=settings')
    await expect(app.alert).toHaveText('You are not logged in any more.')
  })
})
