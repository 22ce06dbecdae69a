// docs/svelte.md with Svelte's own compiler and checker, in Chromium and on the server.
import { expect as defaultExpect } from '@playwright/test'
import { build, transformSync } from 'esbuild'
import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { inPage } from '../hosts/support/browser.mjs'
import { attempt } from '../hosts/support/commands.mjs'
import { projectForPage } from './support/page-project.mjs'

const expect = defaultExpect.configure({ timeout: 60_000 })
const project = projectForPage('svelte', 'svelte@5.63.0', 'svelte-check@4.8.2')
const require = createRequire(join(project, 'package.json'))
const { compile, compileModule } = require('svelte/compiler')

function bundle(entry, outfile, generate, mode) {
  function load({ path }) {
    const source = readFileSync(path, 'utf8')
    const options = { filename: path, generate, dev: mode === 'development' }
    const { js } = path.endsWith('.ts')
      ? compileModule(transformSync(source, { loader: 'ts' }).code, options)
      : compile(source, options)
    return { contents: js.code }
  }
  return build({
    absWorkingDir: project,
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: generate === 'server' ? 'node' : 'browser',
    conditions: [mode, 'module'],
    plugins: [{ name: 'svelte', setup: ({ onLoad }) => onLoad({ filter: /\.svelte(\.ts)?$/ }, load) }],
  })
}

const NOTHING = { states: 0, streams: 0 }

it('svelte-check finds no error and no warning', async () => {
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    verbatimModuleSyntax: true,
    skipLibCheck: true,
    types: [],
  }
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }))
  const checker = join(project, 'node_modules/.bin/svelte-check')
  const { code, output } = await attempt(
    project,
    checker,
    '--tsconfig',
    'tsconfig.json',
    '--output',
    'machine',
  )
  assert.match(output, /COMPLETED [1-9]\d* FILES 0 ERRORS 0 WARNINGS/)
  assert.equal(code, 0)
})

function describeMode(mode) {
  let built

  /** Runs `use` on a mounted component, and then checks that unmounting leaves nothing subscribed. */
  const check = (name, mount, use) =>
    it(name, async () => {
      await (built ??= bundle('src/client.svelte.ts', `${mode}/client.js`, 'client', mode))
      const html = '<body><script src="/app/client.js"></script>'
      const { complaints } = await inPage(join(project, mode), html, async (page) => {
        const open = () => page.evaluate(() => window.app.open())
        await page.evaluate((mount) => window.app[mount](), mount)
        await use(page, open)
        assert.notDeepEqual(await open(), NOTHING)
        await page.evaluate(() => window.app.unmount())
        await expect.poll(open).toEqual(NOTHING)
      })
      assert.deepEqual(complaints, [])
    })

  check("the docs' component runs the cart", 'mountCart', async (page, open) => {
    await page.fill('input', 'Ada')
    await page.click('button', { clickCount: 2 })
    await expect(page.locator('button')).toHaveText('Ada: 2')
    const { states, streams } = await open()
    assert.deepEqual([states, streams > 0], [2, true])
  })

  check(
    'a binding to a nested field is heard, and changes no object in place',
    'mountProfile',
    async (page) => {
      await page.fill('p input', 'Eve')
      await page.fill('#city', 'Rome')
      await page.fill('p input', 'Eva')
      await page.fill('#nested', 'Oslo')
      await expect(page.locator('output')).toHaveText('EVA eva Oslo')
      await expect(page.locator('#city')).toHaveValue('Oslo')
      const heard = await page.evaluate(() =>
        window.app.heard.map(({ name, address }) => `${name} ${address.city}`),
      )
      assert.deepEqual(heard, ['Ada London', 'Eve London', 'Eve Rome', 'Eva Rome', 'Eva Oslo'])
    },
  )

  check(
    'a source that changes with a prop takes the place of the old one',
    'mountProfile',
    async (page, open) => {
      await page.evaluate(() => window.app.ada.update({ name: 'Eve' }))
      await expect(page.locator('output')).toHaveText('EVE eve London')
      const before = await open()
      await page.evaluate(() => window.app.showBob())
      await expect(page.locator('output')).toHaveText('BOB bob Paris')
      await expect.poll(open).toEqual(before)
      await page.fill('p input', 'Rob')
      await page.fill('#nested', 'Lyon')
      await expect(page.locator('output')).toHaveText('ROB rob Lyon')
      assert.deepEqual(await page.evaluate(() => window.app.ada.get()), {
        name: 'Eve',
        address: { city: 'London' },
      })
    },
  )

  it("a server render shows each request's own values, and leaves nothing subscribed", async () => {
    await bundle('src/server.ts', `${mode}/server.cjs`, 'server', mode)
    const { open, renderCart, renderProfile } = require(`./${mode}/server.cjs`)
    assert.match(renderCart(), /<button>: 0<\/button>/)
    assert.match(renderProfile('Ada'), /value="Ada".*<output>ADA ada London/s)
    assert.match(renderProfile('Bob'), /value="Bob".*<output>BOB bob London/s)
    assert.deepEqual(open(), NOTHING)
  })
}

for (const mode of ['development', 'production']) describe(mode, () => describeMode(mode))
