// Runs the manual's Vue code, compiled as single-file components.
import { serveFixture } from '../support/fixture'
import { docsBlocks } from './support/docs'
import { vue3, vueRx } from './support/runtimes'
import { loadOnServer } from './support/server'
import { complaintsOf, expect, test as base } from './support/test'

const test = base.extend({
  /** Opens a page that runs `code`. The test fails if the page complains. */
  async open({ page }, use) {
    const complaints = complaintsOf(page)
    let server
    await use(async (code, { body = '<div id="root"></div>', target = 'client', from = 'vue' } = {}) => {
      server = await serveFixture(undefined, {
        ...(target === 'vue2' ? vueRx : vue3('development')),
        body,
        entryPoints: undefined,
        stdin: { contents: code, resolveDir: process.cwd() },
        plugins: [docsBlocks(from, target)],
      })
      await page.goto(server.url)
    })
    server?.close()
    expect(complaints).toEqual([])
  },
})

test('the first example binds a field, and adds an item', async ({ page, open }) => {
  await open(`import 'docs:main.ts'`)
  await page.getByRole('textbox').fill('Ada')
  await page.getByRole('button').click()
  await expect(page.getByRole('button')).toHaveText('Ada: 1')
})

test('the v-stream example needs no plugin', async ({ page, open }) => {
  await open(
    `import App from 'docs:StepCounter.vue'; import { createApp } from 'vue'; createApp(App).mount('#root')`,
  )
  await page.getByRole('button').dblclick()
  await expect(page.getByRole('button')).toHaveText('20')
})

test('the server example hydrates, keeps text as text, and restores after a reload', async ({
  page,
  open,
}) => {
  const from = 'server-rendering'
  const { renderPage } = await loadOnServer('docs:vue-server.ts', [docsBlocks(from, 'server')])
  const user = '</script><b>&'
  await open(`import 'docs:vue-client.ts'`, { from, body: await renderPage(user) })
  await page.getByRole('button').click()
  await page.reload()
  await expect(page.getByRole('button')).toHaveText(`${user}: 1`)
})

const legacyEntries = {
  client: `import App from 'docs:LegacyCounter.vue'; import { RxFacade } from '@rx-facade/vue'
    import { createApp } from 'vue'; createApp(App).use(RxFacade).mount('#root')`,
  vue2: `import App from 'docs:LegacyCounter.vue'; import Vue from 'vue'; import VueRx from 'vue-rx'
    Vue.use(VueRx); new Vue(App).$mount('#root')`,
}

for (const [target, code] of Object.entries(legacyEntries)) {
  test(`the vue-rx recipe runs on ${target === 'vue2' ? 'vue-rx' : 'RxFacade'}`, async ({ page, open }) => {
    await open(code, { target, from: 'vue-rx' })
    await page.getByText('Add').click()
    await page.getByRole('textbox').fill('5')
    await page.getByText('Add').click()
    await page.getByRole('button', { name: 'Save' }).click()
    await expect(page.locator('output')).toHaveText('Count 6, previous step 1, saved 6')
  })
}

test('the typed component counts', async ({ page, open }) => {
  await open(
    `import App from 'docs:TypedCounter.vue'; import { RxFacade } from '@rx-facade/vue'
    import { createApp } from 'vue'; createApp(App).use(RxFacade).mount('#root')`,
    { from: 'vue-rx' },
  )
  await expect(page.getByRole('button')).toHaveText('0')
  await page.getByRole('button').click()
  await expect(page.getByRole('button')).toHaveText('1')
})
