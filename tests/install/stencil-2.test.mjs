import { chromium, expect as baseExpect } from '@playwright/test'
import assert from 'node:assert/strict'
import { cpSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { after, before, describe, it } from 'node:test'
import { preview } from 'vite'
import { chromiumLaunchOptions } from '../../scripts/chromium.mjs'
import { entriesOf, LOWEST_RXJS, pack, PACKAGES, projectWith, run } from './support.mjs'

const expect = baseExpect.configure({ timeout: 15_000 })

describe('Stencil 2.13', () => {
  let project, browser
  const tool = (name) => join(project, 'node_modules/.bin', name)

  before(async () => {
    project = projectWith(pack(PACKAGES[0]), LOWEST_RXJS, '@stencil/core@2.13.0', 'typescript@4.3.5')
    cpSync(new URL('stencil-2', import.meta.url), project, { recursive: true })
    browser = await chromium.launch(chromiumLaunchOptions())
  })
  after(() => browser?.close())

  /** Builds the app and mounts a counter. `live` asserts the number of subscriptions, once a task has passed. */
  async function mount(context) {
    for (const old of ['www', '.stencil']) rmSync(join(project, old), { recursive: true, force: true })
    run(project, tool('stencil'), 'build', '--max-workers', '0')
    const server = await preview({
      root: project,
      configFile: false,
      build: { outDir: 'www' },
      preview: { host: '127.0.0.1', port: 0 },
    })
    context.after(() => server.close())
    const page = await browser.newPage()
    await page.goto(server.resolvedUrls.local[0])
    const counter = await page.evaluateHandle(() =>
      document.body.appendChild(document.createElement('old-counter')),
    )
    const button = page.getByRole('button')
    await expect(button).toHaveText('0')
    const live = () =>
      page.evaluate(
        () => new Promise((resolve) => setTimeout(() => resolve(Number(document.body.dataset.live)))),
      )
    return { counter, button, live }
  }

  it('has a TypeScript that checks our declarations and infers from them', () => {
    assert.equal(
      createRequire(join(project, 'any.js'))('@stencil/core/compiler').versions.typescript,
      '4.3.5',
    )
    // The declarations of Lit 3 and TanStack Query 5 need a later TypeScript.
    const entries = entriesOf(PACKAGES[0]).filter((entry) => !/\/(lit|query)$/.test(entry))
    const imports = entries.map((entry, index) => `export * as entry${index} from '${entry}'\n`)
    writeFileSync(join(project, 'entries.ts'), imports.join(''))
    const config = {
      extends: './tsconfig.json',
      include: ['entries.ts', 'src/facade.ts', 'src/inference.ts'],
    }
    writeFileSync(join(project, 'tsconfig.check.json'), JSON.stringify(config))
    run(project, tool('tsc'), '--project', 'tsconfig.check.json', '--noEmit')
  })

  it('builds a component that updates, survives a move, lets go on removal and comes back', async (context) => {
    const { counter, button, live } = await mount(context)
    await button.click()
    await expect(button).toHaveText('1')
    const counts = [await live()]
    await counter.evaluate((element) => document.body.prepend(element))
    counts.push(await live())
    await counter.evaluate((element) => element.remove())
    counts.push(await live())
    await counter.evaluate((element) => document.body.append(element))
    counts.push(await live())
    assert.deepEqual(counts, [1, 1, 0, 1])
    await button.click()
    await expect(button).toHaveText('2')
  })

  it('lets go on removal though no component declares a hook, so that Stencil calls none', async (context) => {
    rmSync(join(project, 'src/lifecycle-hooks.tsx'))
    const { counter, live } = await mount(context)
    const counts = [await live()]
    await counter.evaluate((element) => element.remove())
    counts.push(await live())
    assert.deepEqual(counts, [1, 0])
  })
})
