import { expect } from '@playwright/test'
import { onBothViews, SIZE, test } from './app'

onBothViews(() => {
  test("shows a new issue at once, and the selection and the pane follow it to the server's id", async ({
    app,
    page,
    server,
  }) => {
    const todoCount = server.board.store.all().filter(({ status }) => status === 'todo').length
    await app.open()
    await app.sort.selectOption('Priority')
    const release = server.holdEdits()
    await app.grid.press('n')
    await page.keyboard.type('Fresh')
    await app.press('Enter')
    await expect(app.selected.locator('.key, .title, .updated')).toHaveText(['New', 'Fresh', 'Saving…'])
    await expect(app.selected).toBeInViewport({ ratio: 0.95 })
    await expect(app.newTitle).toHaveValue('')
    await expect(page.locator('.tabs label', { hasText: 'To do' })).toHaveText(`To do ${todoCount + 1}`)
    await expect(app.grid).toBeFocused()

    await app.selected.locator('.key').click()
    await expect(app.detail).toHaveAccessibleName('New')
    await expect(app.commentBox).toBeHidden()
    await expect(app.button('Delete')).toBeHidden()

    release()
    await expect(app.selected.locator('.key, .title')).toHaveText(['RX-301', 'Fresh'])
    await expect(app.selected).toBeInViewport({ ratio: 0.95 })
    await expect(app.detail).toHaveAccessibleName('RX-301')
    await expect(app.commentBox).toBeVisible()
    await expect(app.grid).toHaveAttribute('aria-rowcount', `${SIZE + 2}`)
  })

  test('takes a refused issue away, and puts its title back in the form', async ({ app, server }) => {
    server.change(7, { title: 'Taken' })
    await app.open()
    const release = server.holdEdits()
    await app.newTitle.fill('Taken')
    await app.button('Create').click()
    await expect(app.keys.first()).toHaveText('New')

    release()
    await expect(app.notices).toHaveText(['“Taken” was not created. RX-7 has that title already.'])
    await expect(app.keys.first()).toHaveText(`RX-${SIZE}`)
    await expect(app.newTitle).toHaveValue('Taken')
  })

  test('deletes one issue for a held key, and brings it back when refused', async ({ app, page, server }) => {
    server.change(SIZE, { status: 'doing' })
    await app.open()
    const release = server.holdEdits()
    await app.grid.press('Home')
    for (let repeats = 0; repeats < 3; repeats++) await page.keyboard.down('Delete')
    await expect(app.keys.first()).toHaveText('RX-299')
    await expect(app.selected.locator('.key')).toHaveText('RX-299')

    release()
    await expect(app.notices).toHaveText(['RX-300 was not deleted. An issue in progress cannot be deleted.'])
    await expect(app.keys.first()).toHaveText('RX-300')
  })

  test('deletes the open issue on a click, but not on the second half of a double click', async ({
    app,
    page,
    server,
  }) => {
    server.change(SIZE, { status: 'todo' })
    await app.open()
    await app.keys.first().click()
    await app.button('Delete').hover()
    await page.mouse.down({ clickCount: 2 })
    await page.mouse.up({ clickCount: 2 })
    await expect(app.detail).toHaveAccessibleName('RX-300')

    await app.button('Delete').click()
    await expect(app.detail).toHaveCount(0)
    await expect(app.grid).toBeFocused()
    await expect(app.keys.first()).toHaveText('RX-299')
    await expect.poll(() => server.board.store.get(SIZE)).toBeUndefined()
  })
})
