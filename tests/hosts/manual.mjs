// The components and settings of docs/stencil.md, in a production build and on Stencil's dev server.
import { expect as defaultExpect } from '@playwright/test'
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { stripVTControlCharacters } from 'node:util'
import extractDocs from '../../scripts/extract-docs.mjs'
import { ROOT } from '../install/support.mjs'
import { inPage, newPage } from './support/browser.mjs'
import { inBackground, run } from './support/commands.mjs'
import { projectFor } from './support/projects.mjs'
import { RECENT_STENCILS } from './support/stencils.mjs'

const expect = defaultExpect.configure({ timeout: 120_000 })
const DOCS = join(ROOT, '.generated/docs/stencil')
const tool = (app, name) => join(app, '../node_modules/.bin', name)
const isSource = (name) => /\.tsx?$/.test(name)

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    types: [],
    experimentalDecorators: true,
    skipLibCheck: true,
    jsx: 'react',
    jsxFactory: 'h',
  },
  include: ['src'],
}

/** An app of the manual's components and the fixtures. Its settings are the manual's, plus `more`. */
async function writeApp(stencil, name, more) {
  await extractDocs()
  const project = await projectFor(stencil)
  const [app, fixtures, major] = [join(project, name), join(project, 'manual'), `v${stencil.version[0]}`]
  for (const folder of [DOCS, fixtures, join(fixtures, major)].filter(existsSync)) {
    for (const file of readdirSync(folder).filter(isSource))
      cpSync(join(folder, file), join(app, 'src', file))
  }
  writeFileSync(join(app, 'package.json'), '{ "name": "app", "private": true }')
  writeFileSync(join(app, 'tsconfig.json'), JSON.stringify(TSCONFIG))
  cpSync(join(DOCS, major, 'stencil.config.ts'), join(app, 'stencil.config.ts'))
  const { lazy, elements } = stencil.outputs
  const outputTargets = [
    { ...lazy, dir: 'lazy', serviceWorker: null },
    { ...elements, dir: 'elements', externalRuntime: false },
  ]
  const settings = { namespace: 'app', sourceMap: false, enableCache: false, outputTargets, ...more }
  appendFileSync(join(app, 'stencil.config.ts'), `Object.assign(config, ${JSON.stringify(settings)})`)
  return app
}

function describeProduction(stencil) {
  const built = inBackground(
    writeApp(stencil, 'manual-production').then(async (app) => {
      await run(app, tool(app, 'stencil'), 'build', '--max-workers', '0')
      return app
    }),
  )
  function check(title, body, use) {
    const tags = [...new Set(body.match(/(?<=<)\w+-\w+/g))]
    for (const output of ['lazy', 'elements']) {
      const setting = JSON.stringify({ output, lazyEntry: stencil.lazyEntry, tags })
      const html = `${body}<script type="module">
        import { define } from '/load.mjs'
        define(${setting}, (path) => import('/app/' + path))</script>`
      it(`${title}, ${output}`, async () =>
        assert.deepEqual((await inPage(await built, html, use)).complaints, []))
    }
  }

  it('has settings that fit the types of this Stencil', async () => {
    const app = await built
    const options = '--ignoreConfig --noEmit --strict --skipLibCheck --types node --module preserve'.split(
      ' ',
    )
    await run(app, tool(app, 'tsc'), ...options, 'stencil.config.ts')
  })

  it('holds no development check', async () => {
    const folder = join(await built, 'lazy/build')
    const code = readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'))
    assert.deepEqual([/is in a write loop/.test(code), /\[rx-facade\]/.test(code)], [true, false])
  })

  check('runs a cart', '<cart-button></cart-button>', async (page) => {
    await page.getByRole('button').dblclick()
    await expect(page.getByRole('button')).toHaveText('2')
  })

  check('follows a prop', '<fruit-price></fruit-price>', async (page) => {
    await expect(page.locator('p')).toHaveText('2')
    await page.locator('fruit-price').evaluate((element) => (element.fruit = 'pear'))
    await expect(page.locator('p')).toHaveText('3')
  })

  const provided = '<cart-provider><cart-count></cart-count></cart-provider>'
  check('gives each subtree its own cart', provided + provided, async (page) => {
    await expect(page.locator('p')).toHaveText(['0', '0'])
    await page.evaluate(() => {
      const request = new Event('context-request', { bubbles: true })
      const fields = { context: 'cart', callback: (cart) => cart.add() }
      document.querySelector('cart-count').dispatchEvent(Object.assign(request, fields))
    })
    await expect(page.locator('p')).toHaveText(['1', '0'])
  })

  if (!stencil.version.startsWith('5')) return
  const host = '<takes-controllers item="2"></takes-controllers>'
  check('follows a prop of a ReactiveControllerHost, which /lit refuses', host, async (page) => {
    await expect(page.locator('p')).toHaveText('2')
    await page.locator('takes-controllers').evaluate((element) => (element.item = 3))
    await expect(page.locator('p')).toHaveText('3')
    await expect(page.locator('p')).toHaveAttribute('title', /^TypeError: .*@rx-facade\/js\/stencil/)
  })
}

/** Resolves with the server's address, once it has built the app. It takes the next free port. */
async function startDevServer(app, context) {
  const { NODE_TEST_CONTEXT, ...env } = process.env
  const args = ['build', '--dev', '--watch', '--serve', '--no-open', '--max-workers', '0']
  const server = spawn(tool(app, 'stencil'), args, { cwd: app, env, detached: true })
  // With the process that serves the files.
  context.after(() => process.kill(-server.pid, 'SIGKILL'))
  let output = ''
  for (const stream of [server.stdout, server.stderr]) {
    stream.on('data', (text) => (output += stripVTControlCharacters(`${text}`)))
  }
  const address = /http:\/\/127\.0\.0\.1:\d+/
  await expect.poll(() => output).toMatch(/build finished/)
  await expect.poll(() => output).toMatch(address)
  return address.exec(output)[0]
}

function describeDevServer(stencil) {
  it('warns under --dev, and ends the subscriptions of a component that a save replaces', async (context) => {
    const app = await writeApp(stencil, 'manual-development', { devServer: { address: '127.0.0.1' } })
    const script = `<script type="module" src="/${stencil.lazyEntry.replace('lazy/', '')}"></script>`
    const body = '<hot-element><binds-twice></binds-twice></hot-element>'
    writeFileSync(
      join(app, 'src/index.html'),
      `<!doctype html><html><head>${script}</head><body>${body}</body>`,
    )
    const url = await startDevServer(app, context)
    const page = await newPage()
    context.after(() => page.close())
    const warnings = []
    page.on('console', (message) => message.text().startsWith('[rx-facade]') && warnings.push(message.text()))
    const connected = page.waitForEvent('websocket')
    await page.goto(url)
    await connected
    await expect(page.locator('i')).toHaveText('first')
    assert.equal(warnings.length, 1)
    assert.match(warnings[0], /second live source for "count"/)

    // A reload would lose this, and end the subscriptions by itself.
    await page.evaluate(() => (window.isSamePage = true))
    const live = () => page.evaluate(() => window.isSamePage && Number(document.body.dataset.live))
    const file = join(app, 'src/hot-element.tsx')
    const source = readFileSync(file, 'utf8')
    const counts = [await live()]
    let padding = ''
    for (const version of ['second', 'third', 'idle', 'last']) {
      // The watcher of Stencil 5 misses some saves: those right after a build, and those that keep the file's length.
      await expect(async () => {
        writeFileSync(file, source.replace("'first'", `'${version}'`) + (padding += '// saved\n'))
        await expect(page.locator('b')).toHaveText(version, { timeout: 3000 })
      }).toPass({ timeout: 120_000 })
      if (version !== 'idle') await expect(page.locator('i')).toHaveText(version)
      counts.push(await live())
    }
    await page.locator('hot-element').evaluate((element) => element.remove())
    assert.deepEqual([...counts, await live()], [1, 1, 1, 0, 1, 0])
  })
}

for (const stencil of RECENT_STENCILS) {
  describe(`The manual on Stencil ${stencil.version}`, () => {
    describeProduction(stencil)
    describeDevServer(stencil)
  })
}
