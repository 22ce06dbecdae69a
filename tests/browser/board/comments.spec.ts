import { expect } from '@playwright/test'
import { onBothViews, SIZE, test } from './app'

onBothViews(() => {
  test('stores a comment once when it is posted again after a lost reply', async ({ app, server }) => {
    server.change(SIZE, { commentCount: 0 })
    await app.open()
    await app.loseReply('POST')
    await app.keys.first().click()
    await app.commentBox.fill('Once')
    await app.button('Post').click()
    await expect(app.notices).toHaveText([
      'Your comment on RX-300 could not be confirmed. The server did not answer. It is safe to try again.',
    ])
    await app.button('Post').click()
    await expect(app.commentBox).toHaveValue('')
    await expect(app.notices).toHaveCount(0)
    await expect(app.comments.locator('p')).toHaveText(['Once'])
    expect(server.board.store.get(SIZE).commentCount).toBe(1)
  })

  test('shows the limit of a comment, and keeps the oldest loaded one after posting', async ({
    app,
    server,
  }) => {
    server.change(SIZE, { commentCount: 20 })
    await app.open()
    await app.keys.first().click()
    await app.button('Show older comments').click()
    await expect(app.comments).toHaveCount(16)
    const before = await app.comments.allTextContents()

    await expect(app.commentBox).toHaveAccessibleDescription('0 / 500')
    await app.commentBox.fill('x'.repeat(600))
    await expect(app.detail.getByText('500 / 500')).toBeVisible()
    await app.button('Post').click()
    await expect(app.comments).toHaveCount(17)
    expect((await app.comments.allTextContents()).slice(1)).toEqual(before)
  })
})
