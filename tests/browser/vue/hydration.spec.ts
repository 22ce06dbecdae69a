import { serveFixture } from '../support/fixture'
import { requireInProject, vue3 } from './support/runtimes'
import { loadOnServer } from './support/server'
import { complaintsOf, expect, test } from './support/test'

const { renderToString } = requireInProject('vue/server-renderer')
const APP = 'tests/browser/vue/support/hydration-app.ts'
const initial = { title: 'server', items: ['a'] }

for (const mode of ['development', 'production']) {
  test.describe(`hydration in ${mode}`, () => {
    let server, render, renderPausing
    test.beforeAll(async () => {
      server = await serveFixture(APP, { ...vue3(mode), body: '<div id="app"></div>' })
      const { createListApp, createPausingApp, openGate } = await loadOnServer(APP)
      openGate()
      render = (options) => renderToString(createListApp({ ...options, startedBy: 'app' }))
      renderPausing = () => renderToString(createPausingApp({ initial }))
    })
    test.afterAll(() => server.close())

    /** Opens the page with markup from Node, marks its elements, and hydrates. */
    async function visit(page, options) {
      await page.goto(server.url)
      await page.evaluate(
        ([html, options]) => {
          const root = document.querySelector('#app')
          root.innerHTML = html
          window.serverElements = [...root.querySelectorAll('*')]
          window.fixture.createListApp(options).mount(root)
        },
        [await render(options), options],
      )
    }

    async function edit(page) {
      await page.getByRole('textbox').fill('stored')
      await page.getByRole('button').click()
      await expect.poll(() => page.evaluate('localStorage.list')).toContain('new')
    }

    test("takes over the server's markup, and responds", async ({ page }) => {
      const complaints = complaintsOf(page)
      expect(await render({ initial })).toContain('1 server:1 server waiting')
      await visit(page, { initial, startedBy: 'app' })
      await expect(page.locator('output')).toHaveText('1 server:1 server SERVER')
      await edit(page)
      await expect(page.locator('output')).toHaveText('2 stored:2 stored STORED')
      expect(complaints).toEqual([])
    })

    for (const startedBy of ['start', 'app', 'setup']) {
      test(`has no mismatch when ${startedBy} has restored stored state first`, async ({ page }) => {
        await visit(page, { initial, startedBy })
        await edit(page)
        const complaints = complaintsOf(page)
        await visit(page, { initial, startedBy })

        await expect(page.locator('output.stored')).toHaveText('2 stored:2 stored STORED')
        await expect(page.locator('li')).toHaveText(['a', 'new'])
        await expect(page.getByRole('textbox')).toHaveValue('stored')
        // An async component hydrates long after the rest.
        await expect(page.locator('b')).toHaveText('server')
        await page.evaluate('fixture.openGate()')
        await expect(page.locator('b')).toHaveText('stored')
        expect(await page.evaluate('serverElements.every((element) => element.isConnected)')).toBe(true)
        expect(complaints).toEqual([])
      })
    }

    test('has no mismatch under Suspense, with lazy hydration, or in a detached container', async ({
      page,
    }) => {
      await visit(page, { initial, startedBy: 'app' })
      await edit(page)
      const complaints = complaintsOf(page)
      await page.goto(server.url)
      await page.evaluate(
        ([html, initial]) => {
          const root = Object.assign(document.createElement('div'), { innerHTML: html })
          window.fixture.createPausingApp({ initial }).mount(root)
          document.body.append(root)
        },
        [await renderPausing(), initial],
      )
      await expect(page.locator('#suspense')).toHaveText('server serverserver')
      await page.evaluate('fixture.openGate()')
      await expect(page.locator('#suspense')).toHaveText('stored storedstored')
      await expect(page.locator('#lazy')).toHaveText('server server')
      await page.locator('#lazy i').click()
      await expect(page.locator('#lazy')).toHaveText('stored stored')
      expect(complaints).toEqual([])
    })

    test('does mismatch when a view reads restored state with get()', async ({ page }) => {
      await visit(page, { initial, startedBy: 'app' })
      await edit(page)
      const complaints = complaintsOf(page)
      await visit(page, { initial, startedBy: 'app', isCareless: true })
      await expect.poll(() => complaints).toContain('Hydration completed but contains mismatches.')
    })
  })
}
