// Runs the code of docs/vue.md, compiled as single-file components.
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
    await use(async (code, { body = '<div id="app"></div>', target = 'client' } = {}) => {
      server = await serveFixture(undefined, {
        ...(target === 'vue2' ? vueRx : vue3('development')),
        body,
        entryPoints: undefined,
        stdin: { contents: code, resolveDir: process.cwd() },
        plugins: [docsBlocks(target)],
      })
      await page.goto(server.url)
    })
    server?.close()
    expect(complaints).toEqual([])
  },
})

async function addNote(page, text) {
  await page.getByRole('textbox').fill(text)
  await page.getByRole('button').click()
}

test('the first example adds a note', async ({ page, open }) => {
  await open(`import 'docs:main.ts'`)
  await addNote(page, 'milk')
  await expect(page.locator('p')).toHaveText(['milk'])
  await expect(page.getByRole('textbox')).toHaveValue('')
})

test('the v-stream example needs no plugin', async ({ page, open }) => {
  await open(
    `import App from 'docs:StepCounter.vue'; import { createApp } from 'vue'; createApp(App).mount('#app')`,
  )
  await page.getByText('+10').click()
  await page.getByText('+1', { exact: true }).click()
  await expect(page.locator('output')).toHaveText('11')
})

test('the server example hydrates, keeps text as text, and restores after a reload', async ({
  page,
  open,
}) => {
  const { renderPage } = await loadOnServer('docs:server.ts', [docsBlocks('server')])
  const text = '</script><b>&'
  await open(`import 'docs:client.ts'`, { body: await renderPage([text]) })
  await addNote(page, 'milk')
  await page.reload()
  await expect(page.locator('p')).toHaveText([text, 'milk'])
})

const legacyEntries = {
  client: `import 'docs:legacy.js'`,
  vue2: `import App from 'docs:LegacyCounter.vue'; import Vue from 'vue'; import VueRx from 'vue-rx'
    Vue.use(VueRx); new Vue(App).$mount('#app')`,
}

for (const [target, code] of Object.entries(legacyEntries)) {
  test(`the vue-rx recipe runs on ${target === 'vue2' ? 'vue-rx' : 'RxFacade'}`, async ({ page, open }) => {
    await open(code, { target })
    await page.getByText('Add').click()
    await page.getByRole('textbox').fill('5')
    await page.getByText('Add').click()
    await page.getByRole('button', { name: 'Save' }).click()
    await expect(page.locator('output')).toHaveText('Count 6, previous step 1, saved 6')
  })
}

test('the typed component counts', async ({ page, open }) => {
  await open(`import App from 'docs:TypedCounter.vue'; import { RxFacade } from '@rx-facade/vue'
    import { createApp } from 'vue'; createApp(App).use(RxFacade).mount('#app')`)
  await expect(page.getByRole('button')).toHaveText('0')
  await page.getByRole('button').click()
  await expect(page.getByRole('button')).toHaveText('1')
})
