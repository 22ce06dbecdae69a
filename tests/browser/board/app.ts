import { expect } from '@playwright/test'
import { excuseFailedRequests, forBothViews, testWithServer } from '../examples/both-views'

export const SIZE = 300
export const LOG_LENGTH = 100

/** The built site and the real API, with a small board that changes only by hand. */
async function startServer() {
  // Tests load as CommonJS, so an ES module needs import().
  const { serveExamples } = await import('../../../scripts/examples/serve.mjs')
  const { createApi } = await import('../../../examples/api/index.mjs')
  const { createBoard } = await import('../../../examples/api/board/index.mjs')
  let api
  const server = {
    ...(await serveExamples({
      async api(request, response) {
        if (request.method !== 'GET') await server.editsHeld
        if (server.isDown) response.writeHead(503).end()
        else api(request, response)
      },
    })),
    board: undefined,
    isDown: false,
    editsHeld: undefined,

    restart() {
      server.board?.streams.cut()
      server.board = createBoard({ size: SIZE, changesPerSecond: 0, logLength: LOG_LENGTH })
      api = createApi({ board: server.board })
    },
    /** Leaves writes unanswered until the returned function is called. */
    holdEdits() {
      let release
      server.editsHeld = new Promise((resolve) => (release = resolve))
      return release
    },
    change(id: number, fields: object) {
      server.board.store.save({ ...server.board.store.get(id), ...fields })
      server.board.streams.publish()
    },
    remove(id: number) {
      server.board.store.remove(id)
      server.board.streams.publish()
    },
  }
  server.restart()
  return server
}

function driver(page, view) {
  const grid = page.getByRole('grid', { name: 'Issues' })
  const app = {
    grid,
    root: page.locator(`${view}-board`),
    keys: grid.locator('.row .key'),
    selected: grid.getByRole('row', { selected: true }),
    filter: page.getByRole('searchbox', { name: 'Filter' }),
    sort: page.getByLabel('Sort by'),
    titleBox: page.getByRole('textbox', { name: 'Title' }),
    commentBox: page.getByRole('textbox', { name: 'Comment' }),
    newTitle: page.getByRole('textbox', { name: 'New issue' }),
    menu: page.getByRole('listbox', { name: 'New status' }),
    connection: page.getByRole('status'),
    notices: page.locator('.notices p'),
    detail: page.getByRole('complementary'),
    comments: page.getByRole('list', { name: 'Comments' }).getByRole('listitem'),
    button: (name: string) => page.getByRole('button', { name, exact: true }),
    cell: (id: number, name: string) => grid.locator(`[data-issue="${id}"] .${name}`),
    visit: () => page.goto(`/board/${view}/`),
    /** Sorted by newest, the list runs from the id SIZE down to 1. */
    async open() {
      await app.visit()
      await app.sort.selectOption('Newest')
      await expect(app.keys.first()).toHaveText(`RX-${SIZE}`)
    },
    /** The server takes the next request of this method, and its reply is lost. */
    async loseReply(method: string) {
      await page.route('**/api/board/issues**', async (route) => {
        if (route.request().method() !== method) return route.fallback()
        method = ''
        await route.fetch()
        await route.abort()
      })
    },
    async press(...keys: string[]) {
      for (const key of keys) await page.keyboard.press(key)
    },
  }
  return app
}

/** A test with its own server. An error in the page fails it. */
export const test = testWithServer(startServer).extend({
  async app({ page, view, complaints }, use) {
    await use(driver(page, view))
    excuseFailedRequests(complaints)
  },
})

export const onBothViews = forBothViews(test)
