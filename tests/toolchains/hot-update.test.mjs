// The recipe of docs/facades.md, under Vite's dev server, with a Vue component that accepts the updates.
import { expect as defaultExpect } from '@playwright/test'
import assert from 'node:assert/strict'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { it } from 'node:test'
import extractDocs from '../../scripts/extract-docs.mjs'
import { newPage } from '../hosts/support/browser.mjs'
import { pack, PACKAGES, pinned, projectWith, ROOT } from '../install/support.mjs'
import { startVite } from './vite-server.mjs'

const expect = defaultExpect.configure({ timeout: 60_000 })

it('keeps the state, runs the new code and stops the old features', async (context) => {
  await extractDocs()
  const project = projectWith(
    ...PACKAGES.map(pack),
    ...['rxjs', 'vite', 'vue', '@vitejs/plugin-vue'].map(pinned),
  )
  cpSync(new URL('hot-update', import.meta.url), project, { recursive: true })
  for (const file of ['app.ts', 'cart.ts'])
    cpSync(join(ROOT, '.generated/docs/facades', file), join(project, file))
  const url = await startVite(project, context)
  const page = await newPage()
  const connected = page.waitForEvent('console', (message) => message.text() === '[vite] connected.')
  await page.goto(url)
  await connected

  async function save(file, before, after) {
    const runs = await page.evaluate(() => window.instances.length)
    writeFileSync(join(project, file), readFileSync(join(project, file), 'utf8').replace(before, after))
    await expect.poll(() => page.evaluate(() => window.instances.length)).toBe(runs + 1)
  }
  async function clickAndSee(state) {
    await page.getByRole('button').click()
    await expect(page.getByRole('button')).toHaveText(JSON.stringify(state))
  }

  await clickAndSee({ user: '', items: 1 })
  await save('cart.ts', 'items + 1', 'items + 10')
  await clickAndSee({ user: '', items: 11 })
  await save('cart.ts', 'items: 0', "items: 0, coupon: 'new'")
  await clickAndSee({ user: '', items: 21, coupon: 'new' })
  await save('app.ts', 'app.start()', 'app.start() // saved')
  await clickAndSee({ user: '', items: 31, coupon: 'new' })

  // Only the newest instance still hears its event.
  const counts = await page.evaluate(() => window.instances.map((app) => (app.add(), app.items.get())))
  assert.deepEqual(counts, [1, 11, 21, 41])
})
