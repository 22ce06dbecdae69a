import { expect } from '@playwright/test'
import { onBothViews, SIZE, test } from './app'

const MARKUP = '<img src=x onerror=alert(1)> & "more"'

onBothViews(() => {
  test('shows edits at once, as text, and takes back the one that is refused', async ({
    app,
    page,
    server,
  }) => {
    server.change(SIZE, { title: 'Old', status: 'todo', labels: ['blocked'] })
    await app.open()
    const release = server.holdEdits()
    await app.cell(SIZE, 'text').dblclick()
    await app.titleBox.fill(MARKUP)
    await app.press('Enter', 's', 'End', 'Enter')
    await expect(app.cell(SIZE, 'title')).toHaveText(MARKUP)
    await expect(app.cell(SIZE, 'status')).toHaveText('Done')
    await expect(app.cell(SIZE, 'updated')).toHaveText('Saving…')

    release()
    await expect(app.notices).toHaveText(['RX-300 kept its status. A blocked issue cannot be finished.'])
    await expect(app.cell(SIZE, 'status')).toHaveText('To do')
    await expect(app.cell(SIZE, 'updated')).toHaveText(/\d:\d/)
    await expect(app.detail.getByRole('heading', { level: 2 })).toHaveText(MARKUP)
    await expect(page.locator('img')).toHaveCount(0)

    await app.press('e', 'x', 'Escape', 'Escape')
    await expect(app.notices).toHaveCount(0)
    await app.cell(SIZE, 'status').click()
    await page.getByRole('option', { name: 'In review' }).click()
    await expect(app.grid).toBeFocused()
    await expect.poll(() => server.board.store.get(SIZE)).toMatchObject({ title: MARKUP, status: 'review' })
  })

  test('keeps a draft and its focus while the row is moved, filtered out and deleted', async ({
    app,
    server,
  }) => {
    for (let id = 1; id <= SIZE; id++) server.change(id, { team: 'Zoo', priority: 'high', status: 'todo' })
    server.change(150, { priority: 'urgent' })
    await app.open()
    await app.sort.selectOption('Priority')
    await app.filter.fill('zoo')
    await app.press('Enter', 'Home', 'F2', 'a')
    const place = await app.titleBox.boundingBox()

    server.change(150, { priority: 'high', title: 'Theirs' })
    await expect(app.selected).toHaveAttribute('aria-rowindex', '151')
    expect(await app.titleBox.boundingBox()).toEqual(place)
    await app.press('b')
    server.change(150, { team: 'Data' })
    await expect(app.cell(150, 'team')).toHaveText('Data')
    await app.press('c')
    server.remove(150)
    await expect(app.cell(150, 'title')).toHaveText('This issue has been deleted')
    await app.press('d', 'Enter')
    await expect(app.notices).toHaveText([
      'RX-150 was not renamed to “abcd”. This issue has been deleted, or never existed.',
    ])

    await app.press('ArrowDown')
    await expect(app.selected.locator('.key')).toHaveText('RX-151')
    await expect(app.cell(150, 'title')).toHaveCount(0)
  })

  test('renames a low row of a narrow page by double click, within the limit, and saves on Tab', async ({
    app,
    page,
    server,
  }) => {
    server.change(SIZE - 6, { status: 'todo' })
    await page.setViewportSize({ width: 360, height: 640 })
    await app.open()
    await app.cell(SIZE - 6, 'text').click()
    await expect(app.detail).toBeVisible()
    await page.mouse.down({ clickCount: 2 })
    await page.mouse.up({ clickCount: 2 })
    await expect(app.titleBox).toBeFocused()
    await expect(app.titleBox).toBeInViewport()
    await page.keyboard.insertText('x'.repeat(6000))
    await app.press('Tab')
    await expect(app.grid).toBeFocused()
    await expect.poll(() => server.board.store.get(SIZE - 6).title).toBe('x'.repeat(120))
  })

  test('opens the status menu of a low row in full, and a double click chooses nothing', async ({
    app,
    page,
  }) => {
    const edits = []
    page.on('request', (request) => request.method() === 'PATCH' && edits.push(request.url()))
    await app.open()
    const { y, height } = await app.grid.boundingBox()
    const { x } = await app.cell(SIZE, 'status').boundingBox()
    for (const fromBottom of [90, 54, 18]) {
      await app.grid.press('Home')
      const row = Math.floor((height - fromBottom) / 36)
      await page.mouse.dblclick(x + 40, y + row * 36 + 10, { delay: 60 })
      await expect(app.menu).toBeInViewport({ ratio: 1 })
      await expect(app.selected).toHaveAttribute('aria-rowindex', `${row + 1}`)
      await app.press('Escape')
    }
    expect(edits).toEqual([])
  })

  test('moves through the status menu by keyboard, and saves only on Enter', async ({ app, server }) => {
    server.change(SIZE, { status: 'todo' })
    await app.open()
    await app.grid.press('Home')
    await app.press('s', 'ArrowDown', 'Escape', 's', 'Home', 'ArrowUp')
    await expect(app.menu.getByRole('option', { selected: true })).toHaveText('Backlog')
    await expect(app.cell(SIZE, 'status')).toHaveText('To do')
    await app.press('End', 'ArrowDown', 'ArrowUp', 'Enter')
    await expect.poll(() => server.board.store.get(SIZE).status).toBe('review')
  })

  test('says that a rename could not be confirmed, until a retry is', async ({ app, server }) => {
    server.change(SIZE, { status: 'todo' })
    await app.open()
    await app.loseReply('PATCH')
    await app.grid.press('Home')
    await app.press('e', 'x', 'Enter')
    await expect(app.notices).toHaveText([
      'Renaming RX-300 to “x” could not be confirmed. The server did not answer. It is safe to try again.',
    ])
    await expect(app.cell(SIZE, 'title')).toHaveText('x')
    await app.press('e', 'x', 'Enter')
    await expect(app.notices).toHaveCount(0)
  })

  test('shows a repeated refusal once, and not after a retry has worked', async ({ app, page, server }) => {
    server.change(SIZE, { status: 'todo', labels: ['blocked'] })
    await app.open()
    await app.grid.press('Home')
    for (let tries = 0; tries < 3; tries++) {
      await Promise.all([page.waitForResponse(/issues/), app.press('s', 'End', 'Enter')])
      await expect(app.cell(SIZE, 'status')).toHaveText('To do')
    }
    await expect(app.notices).toHaveCount(1)

    server.change(SIZE, { labels: [] })
    await app.press('s', 'End', 'Enter')
    await expect(app.notices).toHaveCount(0)
  })

  test('shows "Saving…" on a narrow page, and warns before it is left only until then', async ({
    app,
    page,
    server,
  }) => {
    const dialogs = []
    page.on('dialog', (dialog) => dialogs.push(dialog.type()) && dialog.dismiss())
    server.change(SIZE, { status: 'todo' })
    await page.setViewportSize({ width: 360, height: 640 })
    await app.open()
    const release = server.holdEdits()
    await app.grid.press('Home')
    await app.press('e', 'a', 'Enter', 'e', 'b', 'Enter')
    await expect(app.grid.getByText('Saving…')).toBeInViewport({ ratio: 1 })
    await page.evaluate(() => location.reload())
    await expect.poll(() => dialogs).toEqual(['beforeunload'])

    release()
    await expect(app.grid.getByText('Saving…')).toHaveCount(0)
    await page.reload()
    expect([dialogs.length, server.board.store.get(SIZE).title]).toEqual([1, 'b'])
  })
})
