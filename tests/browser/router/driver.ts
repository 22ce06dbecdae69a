import { expect, test as base } from '@playwright/test'
import { join } from 'node:path'
import { serveFixture } from '../support/fixture'

const BODY = '<main></main><div style="height: 300vh"></div><h2 id="section">Section</h2>'

export const serveApp = () => serveFixture(join(__dirname, 'app.ts'), { body: BODY })

export const HISTORY = {
  title: 'history mode',
  options: { mode: 'history', basePath: '/shop' },
  prefix: '/shop',
}
export const HASH = { title: 'hash mode', options: { mode: 'hash' }, prefix: '#' }

/** Drives app.ts in one mode. Paths are the app's own: the driver adds and removes the mode's prefix. */
function createDriver(page, origin, { options, prefix, lacksNavigationApi }) {
  const root = origin + (prefix === '#' ? '/page#' : prefix)
  const readHistory = async (session) => {
    const { entries, currentIndex } = await session.send('Page.getNavigationHistory')
    const paths = entries.map(({ url }) => url.replace(root, ''))
    // The first entry is the blank page of a new tab.
    return paths.map((path, index) => (index === currentIndex ? `[${path}]` : path)).slice(1)
  }
  let session

  const app = {
    origin,
    /** Loads the page and creates the router, without starting it. */
    async load(path) {
      await page.goto(path.startsWith(origin) ? path : root + path)
      await app.create()
    },
    async create() {
      if (lacksNavigationApi) await page.evaluate(() => void (window.navigation = undefined))
      await page.evaluate((options) => fixture.create(options), options)
    },
    async start(verdicts = {}) {
      await app.decide(verdicts)
      await page.evaluate(() => (fixture.watch(), fixture.start()))
    },
    async open(path, verdicts) {
      await app.load(path)
      await app.start(verdicts)
    },
    async reload() {
      await page.reload()
      await app.create()
      await app.start()
    },
    async go(...paths) {
      for (const path of paths) await page.evaluate((url) => fixture.router.go(url), prefix + path)
    },
    /** Moves through history, and resolves when the page has heard of it. */
    travel: (steps) =>
      page.evaluate(
        (steps) =>
          new Promise((resolve) => {
            addEventListener('popstate', () => resolve(), { once: true })
            history.go(steps)
          }),
        steps,
      ),
    decide(verdicts) {
      const withPrefix = (verdict) => (verdict[0] === '/' ? prefix + verdict : verdict)
      const entries = Object.entries(verdicts).map(([name, verdict]) => [name, withPrefix(verdict)])
      return page.evaluate(
        (given) => void Object.assign(fixture.verdicts, given),
        Object.fromEntries(entries),
      )
    },
    answer: (index, verdict) =>
      page.evaluate(
        ([index, verdict]) => fixture.waiting[index].answer(verdict),
        [index, verdict[0] === '/' ? prefix + verdict : verdict],
      ),
    route: () => page.evaluate(() => fixture.router.route.get()),
    heard: async () => (await page.evaluate(() => fixture.heard)).map((line) => line.replace(prefix, '')),
    /** The types of the listeners on the window, the document and the Navigation API. */
    async listeners() {
      session ??= await page.context().newCDPSession(page)
      const types = []
      for (const expression of ['window', 'document', 'navigation']) {
        const { objectId } = (await session.send('Runtime.evaluate', { expression })).result
        const { listeners } = await session.send('DOMDebugger.getEventListeners', { objectId })
        types.push(...listeners.map(({ type }) => type))
      }
      return types.sort()
    },
    takeErrors: () => page.evaluate(() => window.fixture?.errors.splice(0) ?? []),
    /** Waits for the tab's real history to be, say, "/ [/editor] /login". Brackets mark the address bar. */
    async expectHistory(expected) {
      session ??= await page.context().newCDPSession(page)
      await expect.poll(async () => (await readHistory(session)).join(' ')).toBe(expected)
      // The browser process knows of a move before the page does.
      const current = /\[(.*)\]/.exec(expected)[1]
      await expect.poll(() => page.evaluate((root) => location.href.replace(root, ''), root)).toBe(current)
    },
  }
  return app
}

export const test = base.extend({
  setup: [HISTORY, { option: true }],
  server: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the dependencies from this pattern
    async ({}, use) => {
      const server = await serveApp()
      await use(server)
      server.close()
    },
    { scope: 'worker' },
  ],
  async app({ page, server, setup }, use) {
    const uncaught = []
    page.on('pageerror', (error) => uncaught.push(error.message))
    const app = createDriver(page, server.url, setup)
    await use(app)
    expect([...uncaught, ...(await app.takeErrors())]).toEqual([])
  },
})

/** Declares the same tests for each setup. */
export function inEach(setups, declare) {
  for (const setup of setups) {
    test.describe(setup.title, () => {
      test.use({ setup })
      declare(setup)
    })
  }
}
