// Which build users' tools pick. The mistake and Jest's settings are those of docs/development.md.
import { chromium, expect } from '@playwright/test'
import { buildSync, transformSync } from 'esbuild'
import assert from 'node:assert/strict'
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, before, it } from 'node:test'
import { pathToFileURL } from 'node:url'
import { headlessLaunchOptions } from '../../scripts/chromium.mjs'
import extractDocs from '../../scripts/extract-docs.mjs'
import { pack, PACKAGES, pinned, projectWith, ROOT, run } from '../install/support.mjs'
import { startVite } from './vite-server.mjs'

const TOOLS = ['webpack@5.114.1', 'jest-environment-jsdom@30.5.2', 'vitest@4.1.12']
const PINNED = ['vite', 'jest', '@stencil/core', 'rxjs', 'react', 'react-dom', 'vue']
const TRACES = /\[rx-facade\]|subscribers were not told|hidden rows|\/development\//
const WARNINGS = [
  /state "shop" was changed in place, at prices/,
  /createHistory\(\) got pick/,
  /persist\(\) got pick/,
  /v-stream:keyup\.enter has an unknown modifier/,
  /useSubscribe\(\) got a string as the listener of state "app"/,
]
const DOCS = join(ROOT, '.generated/docs/development')

let project, browser
const read = (file) => readFileSync(join(project, file), 'utf8')
const write = (file, text) => writeFileSync(join(project, file), text)
const tool = (name, ...args) => run(project, join(project, 'node_modules/.bin', name), ...args)

before(async () => {
  await extractDocs()
  project = projectWith(...PACKAGES.map(pack), ...PINNED.map(pinned), ...TOOLS)
  cpSync(new URL('development', import.meta.url), project, { recursive: true })
  const mistake = readFileSync(join(DOCS, 'mistake.ts'), 'utf8')
  write('mistake.mjs', mistake)
  write('mistake.cjs', transformSync(mistake, { format: 'cjs' }).code)
  browser = await chromium.launch(headlessLaunchOptions())
})
after(() => browser?.close())

async function assertPageWarns(expected, load) {
  const page = await browser.newPage()
  const warnings = []
  page.setDefaultTimeout(240_000)
  page.on('console', (message) => message.text().startsWith('[rx-facade]') && warnings.push(message.text()))
  await load(page)
  await expect(page).toHaveTitle('done', { timeout: 240_000 })
  await page.close()
  assert.equal(warnings.length, expected.length, warnings.join('\n'))
  expected.forEach((pattern, index) => assert.match(warnings[index], pattern))
}

it("Vite's dev server warns", async (context) => {
  write('index.html', '<body><script type="module" src="/app.mjs"></script>')
  const url = await startVite(project, context)
  await assertPageWarns(WARNINGS, (page) => page.goto(url))
  // The server has set this, and the tools below would inherit it.
  delete process.env.NODE_ENV
})

for (const [bundler, mode] of [
  ['vite', 'production'],
  ['webpack', 'production'],
  ['webpack', 'development'],
]) {
  const warns = mode === 'development'
  it(`${bundler}'s ${mode} bundle ${warns ? 'warns' : 'holds none of the checks'}`, async () => {
    run(project, process.execPath, 'build.mjs', bundler, mode)
    const content = read(`out/${bundler}-${mode}/main.js`)
    assert.equal(TRACES.test(content), warns)
    await assertPageWarns(warns ? WARNINGS : [], (page) => page.addScriptTag({ content, type: 'module' }))
  })
}

it("esbuild bundles the checks with the manual's conditions, and not without", () => {
  const page = readFileSync(join(ROOT, 'docs/development.md'), 'utf8')
  const found = [/esbuild `--conditions=(.+?)`/.exec(page)[1].split(','), undefined].map((conditions) => {
    const options = { absWorkingDir: project, entryPoints: ['app.mjs'], bundle: true, write: false }
    return TRACES.test(buildSync({ ...options, conditions }).outputFiles[0].text)
  })
  assert.deepEqual(found, [true, false])
})

it("Vite's server rendering warns with the manual's settings, and not without", () => {
  const outputs = [[join(DOCS, 'vite.config.mjs')], []].map((config) =>
    run(project, process.execPath, 'render-on-server.mjs', ...config).trim(),
  )
  assert.deepEqual(outputs, ['1', '0'])
})

function countWarnings(...command) {
  rmSync(join(project, 'warnings.txt'), { force: true })
  tool(...command)
  return Number(read('warnings.txt'))
}

it('Jest warns with the settings for its environment, and not without', async () => {
  const file = join(DOCS, 'jest.config.mjs')
  const { default: forNode } = await import(pathToFileURL(file))
  const conditions = /With jsdom: \[(.+)\]/.exec(readFileSync(file, 'utf8'))[1].match(/\w+/g)
  const forJsdom = {
    testEnvironment: 'jsdom',
    testEnvironmentOptions: { customExportConditions: conditions },
  }
  const counts = [{}, forNode, forJsdom].map((settings) =>
    countWarnings('jest', '--config', JSON.stringify({ ...settings, testRegex: 'count-warnings.cjs$' })),
  )
  assert.deepEqual(counts, [0, 1, 1])
})

it('Vitest warns with no settings', () => {
  write('vitest.config.mjs', `export default { test: { include: ['count-warnings.mjs'] } }`)
  assert.deepEqual(
    ['node', 'jsdom'].map((name) => countWarnings('vitest', 'run', '--environment', name)),
    [1, 1],
  )
})

it('Stencil bundles the checks with NODE_ENV=development, and not without', () => {
  cpSync(join(project, 'mistake.mjs'), join(project, 'src/mistake.ts'))
  write(
    'src/empty.tsx',
    `import { Component } from '@stencil/core'\n@Component({ tag: 'an-empty' }) export class Empty {}`,
  )
  const compilerOptions = {
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    lib: ['es5'],
    types: [],
  }
  write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['src'] }))
  const config = {
    globalScript: 'src/mistake.ts',
    outputTargets: [{ type: 'www', serviceWorker: null }],
    // All these only save time.
    validateTypes: false,
    enableCache: false,
    sourceMap: false,
    minifyJs: false,
    rollupConfig: { inputOptions: { external: ['rxjs'] } },
  }
  write('stencil.config.ts', `export const config = ${JSON.stringify(config)}`)
  const found = ['development', ''].map((mode) => {
    rmSync(join(project, 'www'), { recursive: true, force: true })
    run(project, 'env', `NODE_ENV=${mode}`, 'node_modules/.bin/stencil', 'build', '--max-workers', '0')
    const code = readdirSync(join(project, 'www/build')).map((file) => read(`www/build/${file}`))
    assert.match(code.join(), /is in a write loop/)
    return TRACES.test(code.join())
  })
  assert.deepEqual(found, [true, false])
})

it('a development copy and a default copy work as one', () => {
  const results = [
    [10, 21],
    [10, 21],
  ]
  assert.deepEqual(JSON.parse(run(project, process.execPath, 'two-builds.cjs')), { results, warnings: [] })
})

it('the checks keep no value, selection or state alive', () => {
  const output = run(project, process.execPath, '--conditions=development', '--expose-gc', 'collected.cjs')
  assert.deepEqual(JSON.parse(output), [999])
})
