import { expect } from '@playwright/test'
import { LOG_LENGTH, onBothViews, test } from './app'

const rowsOf = (app) => app.root.evaluate(({ board }) => JSON.stringify(board.state.get().issues.rows))

onBothViews(() => {
  test("has the server's rows after each kind of lost connection", async ({ app, page, server }) => {
    async function comeBack(status: string) {
      await expect(app.connection).toHaveText('Reconnecting…')
      server.isDown = false
      // Spares the wait for the next attempt. It is repeated, because one under way may yet fail.
      await expect(async () => {
        await app.root.evaluate(({ board }) => board.feed.retry())
        expect(await app.connection.textContent()).toBe(status)
      }).toPass({ intervals: [20] })
      expect(JSON.parse(await rowsOf(app))).toEqual(server.board.store.all())
    }

    server.isDown = true
    await app.visit()
    await expect(page.getByRole('heading', { name: 'The issues could not be loaded' })).toBeVisible()
    await comeBack('Live')

    // The page reconnects by itself.
    server.board.change(30)
    await expect(page.getByText('30 changes')).toBeVisible()
    const cut = server.board.streams.cut
    server.board.streams.cut = () => {
      cut()
      server.board.change(LOG_LENGTH)
    }
    await app.button('Drop connection').click()
    await expect(app.connection).toHaveText('Live, caught up on 100 changes')
    expect(JSON.parse(await rowsOf(app))).toEqual(server.board.store.all())

    server.isDown = true
    server.board.streams.cut()
    server.board.change(500)
    await comeBack('Live, reloaded')

    // A new server's versions are lower than those that the page holds.
    server.isDown = true
    server.restart()
    await comeBack('Live, reloaded')
  })

  test('leaves nothing connected once removed, and catches up when put back', async ({
    app,
    page,
    server,
  }) => {
    await app.open()
    const commentsAsked = page.waitForRequest(/comments/)
    await page.route(/comments/, () => {})
    await app.keys.first().click()
    await commentsAsked
    expect(server.board.streams.count()).toBe(1)

    const aborted = page.waitForEvent('requestfailed', (request) => request.url().includes('comments'))
    const element = await app.root.elementHandle()
    await element.evaluate((root) => root.remove())
    await aborted
    await expect.poll(server.board.streams.count).toBe(0)

    server.change(300, { title: 'Changed meanwhile' })
    await element.evaluate((root) => document.querySelector('main').append(root))
    await expect(app.cell(300, 'title')).toHaveText('Changed meanwhile')
    await app.filter.press('Enter')
    await app.press('ArrowDown')
    await expect(app.selected.locator('.key')).toHaveText('RX-299')
    expect(server.board.streams.count()).toBe(1)
  })
})
