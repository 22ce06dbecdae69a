import { expect } from '@playwright/test'
import { onBothViews, SIZE, test } from './app'

onBothViews(() => {
  test('filters and sorts, and follows live changes', async ({ app, page, server }) => {
    server.change(1, { title: 'Zebra b', status: 'done', priority: 'low' })
    server.change(2, { title: 'Zebra c', status: 'todo', priority: 'urgent' })
    server.change(3, { title: 'Zebra a', status: 'todo', priority: 'high' })
    await app.open()
    await app.filter.fill(' ZEBRA ')
    await expect(app.keys).toHaveText(['RX-3', 'RX-2', 'RX-1'])
    await app.sort.selectOption('Title')
    await expect(app.keys).toHaveText(['RX-3', 'RX-1', 'RX-2'])
    await app.sort.selectOption('Priority')
    await page.getByRole('radio', { name: 'To do' }).check()
    await expect(app.keys).toHaveText(['RX-2', 'RX-3'])

    server.change(1, { status: 'todo' })
    server.change(3, { status: 'doing' })
    await expect(app.keys).toHaveText(['RX-2', 'RX-1'])

    await app.filter.fill('zebra crossing')
    await expect(page.getByRole('heading', { name: 'No issues match' })).toBeVisible()
    await app.button('Clear filters').click()
    await expect(app.grid).toHaveAttribute('aria-rowcount', `${SIZE + 1}`)
    await expect(app.filter).toHaveValue('')
    await expect(page.getByRole('radio', { name: 'All' })).toBeChecked()
  })

  test('works by keyboard, and pages and posts comments', async ({ app, page, server }) => {
    server.change(SIZE, { commentCount: 10 })
    await app.open()
    await app.filter.press('ArrowDown')
    const moves = { ArrowDown: 299, PageDown: 286, ArrowUp: 287, End: 1, PageUp: 14, Home: 300 }
    for (const [key, id] of Object.entries(moves)) {
      await app.press(key)
      await expect(app.grid).toHaveAttribute('aria-activedescendant', `issue-${id}`)
      await expect(app.selected).toHaveAttribute('aria-rowindex', `${SIZE - id + 2}`)
      await expect(app.selected).toBeInViewport({ ratio: 0.95 })
    }
    expect(await app.keys.count()).toBeLessThan(30)

    await app.press('Enter')
    await expect(app.detail).toBeFocused()
    await expect(app.comments).toHaveCount(8)
    await app.press('Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Enter')
    await expect(app.comments).toHaveCount(10)
    await expect(app.button('No more comments')).toBeFocused()

    await app.press('Shift+Tab', 'Shift+Tab')
    await page.keyboard.insertText('<b>Seen</b> too')
    await app.press('Tab', 'Enter')
    await expect(app.comments).toHaveCount(11)
    await expect(app.comments.first().locator('strong, p')).toHaveText(['You', '<b>Seen</b> too'])
    await expect(page.getByRole('textbox', { name: 'Comment' })).toHaveValue('')

    await app.press('Escape')
    await expect(app.detail).toHaveCount(0)
    await expect(app.grid).toBeFocused()
    await app.press('/')
    await expect(app.filter).toBeFocused()
  })

  test('leaves no nodes behind as rows come and go', async ({ app }) => {
    await app.open()
    await app.grid.focus()
    async function nodesAfterRoundTrip() {
      await app.press('End')
      await expect(app.keys.last()).toHaveText('RX-1')
      await app.press('Home')
      await expect(app.keys.first()).toHaveText(`RX-${SIZE}`)
      return app.grid.getByRole('rowgroup').evaluate(({ childNodes }) => childNodes.length)
    }
    expect(await nodesAfterRoundTrip()).toBe(await nodesAfterRoundTrip())
  })

  test('stays at the top when the selected row is pushed down, and deselects on Escape', async ({
    app,
    server,
  }) => {
    await app.open()
    await app.sort.selectOption('Last updated')
    await app.grid.press('Home')
    await expect(app.selected).toHaveAttribute('aria-rowindex', '2')
    server.change(SIZE + 1, { ...server.board.store.get(1), id: SIZE + 1 })
    await expect(app.selected).toHaveAttribute('aria-rowindex', '3')
    expect(await app.grid.evaluate(({ scrollTop }) => scrollTop)).toBe(0)
    await app.press('Escape')
    await expect(app.selected).toHaveCount(0)
  })

  test('keeps the selected row in sight while updated rows pile up above it', async ({ app, server }) => {
    await app.open()
    await app.sort.selectOption('Last updated')
    await app.grid.press('Home')
    const selectedId = Number(await app.selected.getAttribute('data-issue'))
    const others = server.board.store.all().filter(({ id }) => id !== selectedId)
    for (let count = 5; count <= 60; count += 5) {
      for (const { id } of others.slice(count - 5, count)) server.change(id, {})
      await expect(app.selected).toHaveAttribute('aria-rowindex', `${count + 2}`)
      await expect(app.selected).toBeInViewport({ ratio: 0.95 })
    }
  })
})
