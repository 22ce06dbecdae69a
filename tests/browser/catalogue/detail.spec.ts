import { expect } from '@playwright/test'
import { FAULTS, MARKUP, onBothViews, test } from './app'

const ELEMENT = 'GET /api/elements/'

function picker(page, name) {
  const group = page.getByRole('group', { name })
  return { input: group.getByLabel('Atomic number'), status: group.getByRole('status') }
}

onBothViews(() => {
  test('loads an element on arrival', async ({ app, page, server }) => {
    const slow = server.hold(`${ELEMENT}26`)
    await app.open('/elements/26')
    await expect(app.status).toHaveText('Loading…')
    await slow.release()
    await expect(app.heading).toHaveText('Iron')
    await expect(app.card).toContainText('55.845')
    await expect(page).toHaveTitle('Iron · Elements')
  })

  test('never shows the last element for the next, and closes a load on leaving', async ({
    app,
    page,
    server,
  }) => {
    const slow = server.hold(`${ELEMENT}17`)
    await app.open('/?q=halo')
    await page.getByRole('link', { name: 'Bromine' }).click()
    await expect(app.heading).toHaveText('Bromine')
    await page.goBack()
    await page.getByRole('link', { name: 'Chlorine' }).click()
    await slow.arrival()
    await expect(app.status).toHaveText('Loading…')
    await expect(app.card).toHaveCount(0)
    await page.goBack()
    await expect.poll(() => server.closedEarly).toEqual([`${ELEMENT}17`])
  })

  test('shows why an element did not load, and tries again', async ({ app, server }) => {
    server.spoil(`${ELEMENT}26`, 'drop')
    await app.open('/elements/26')
    let mend
    for (const [fault, message] of FAULTS) {
      await expect(app.button('Try again')).toBeVisible()
      mend = server.spoil(`${ELEMENT}26`, fault)
      await app.button('Try again').click()
      await expect(app.status).toHaveText(message)
    }
    mend()
    await app.button('Try again').click()
    await expect(app.heading).toHaveText('Iron')
  })

  test('says that an element or a page does not exist', async ({ app }) => {
    for (const number of ['99', MARKUP, '../session']) {
      await app.open(`/elements/${encodeURIComponent(number)}`)
      await expect(app.status).toHaveText('There is no such element here. Try 1 to 36.')
    }
    await app.open('/no/such/page')
    await expect(app.heading).toHaveText('Page not found')
  })

  test('keeps two pickers apart when replies come out of order or fail', async ({ app, page, server }) => {
    const [first, second] = [picker(page, 'First element'), picker(page, 'Second element')]
    const carbon = server.hold(`${ELEMENT}6`)
    await app.open('/compare')
    await expect(app.status).toHaveText(['Loading…', 'Iron is element 26.'])
    await carbon.release()
    await expect(page.getByText('Iron is 4.649 times as heavy as Carbon.')).toBeVisible()

    const mend = server.spoil(`${ELEMENT}1`, 'drop')
    await second.input.fill('1')
    await expect(app.status).toHaveText(['Carbon is element 6.', 'The connection to the server failed.'])
    await expect(first.input).toHaveValue('6')
    mend()
    await app.button('Try again').click()
    await expect(page.getByText('Carbon is 11.916 times as heavy as Hydrogen.')).toBeVisible()

    await first.input.fill('')
    await expect(app.status).toHaveText(['', 'Hydrogen is element 1.'])
    await expect(page.getByText('Pick two elements to weigh their atoms.')).toBeVisible()
  })

  test('shares one request between the pickers, while either needs it', async ({ app, page, server }) => {
    const [first, second] = [picker(page, 'First element'), picker(page, 'Second element')]
    const neon = server.hold(`${ELEMENT}10`)
    await app.open('/compare')
    await expect(app.card).toHaveCount(2)
    await first.input.fill('10')
    await second.input.fill('10')
    await first.input.fill('26')
    await neon.release()
    await expect(app.status).toHaveText(['Iron is element 26.', 'Neon is element 10.'])
    expect(server.callsTo(ELEMENT).sort()).toEqual([`${ELEMENT}10`, `${ELEMENT}26`, `${ELEMENT}6`])
    expect(server.closedEarly).toEqual([])
  })
})
