import { expect } from '@playwright/test'
import { onBothViews, SIZE, test } from './app'

test.use({ hasTouch: true, viewport: { width: 360, height: 640 } })

onBothViews(() => {
  test('saves a tapped status, and closes the menu on the current one too', async ({ app, server }) => {
    server.change(SIZE, { status: 'todo' })
    await app.open()
    for (const name of ['To do', 'In review']) {
      await app.cell(SIZE, 'status').tap()
      await app.menu.getByRole('option', { name }).tap()
      await expect(app.menu).toHaveCount(0)
      await expect(app.cell(SIZE, 'status')).toHaveText(name)
    }
    await expect.poll(() => server.board.store.get(SIZE).status).toBe('review')
  })

  test('offers the status menu beside an open pane and a notice', async ({ app, server }) => {
    server.change(SIZE, { status: 'todo', labels: ['blocked'] })
    await app.open()
    await app.cell(SIZE, 'text').tap()
    await app.cell(SIZE, 'status').tap()
    await app.menu.getByRole('option', { name: 'Done' }).tap()
    await expect(app.notices).toHaveCount(1)
    await app.cell(SIZE, 'status').tap()
    await expect(app.menu).toBeInViewport({ ratio: 1 })
    await app.menu.getByRole('option', { name: 'In review' }).tap()
    await expect(app.notices).toHaveCount(0)
  })

  test('keeps a tapped row in sight when the pane takes its place', async ({ app }) => {
    await app.open()
    await app.cell(SIZE - 7, 'text').tap()
    await expect(app.detail).toBeVisible()
    await expect(app.selected).toBeInViewport({ ratio: 0.95 })
  })

  test('creates an issue and deletes it by taps', async ({ app, server }) => {
    await app.open()
    await app.newTitle.tap()
    await app.newTitle.fill('Tapped')
    await app.button('Create').tap()
    await app.cell(SIZE + 1, 'text').tap()
    await expect(app.detail.getByRole('heading', { level: 2 })).toHaveText('Tapped')
    await app.button('Delete').tap()
    await expect(app.keys.first()).toHaveText(`RX-${SIZE}`)
    await expect.poll(() => server.board.store.get(SIZE + 1)).toBeUndefined()
  })
})
