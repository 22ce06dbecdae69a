// docs/angular.md and other components, compiled ahead of time with strict templates, in Chromium.
import { expect as defaultExpect } from '@playwright/test'
import { build } from 'esbuild'
import assert from 'node:assert/strict'
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { pathToFileURL } from 'node:url'
import { inPage } from '../hosts/support/browser.mjs'
import { inBackground, run } from '../hosts/support/commands.mjs'
import { pinned, ROOT } from '../install/support.mjs'
import { projectForPage } from './support/page-project.mjs'

const expect = defaultExpect.configure({ timeout: 60_000 })

/** `unset` is the change detection of a component that names none, as in the docs. */
const ANGULARS = [
  { version: pinned('@angular/core').split('@').pop(), unset: 'Default' },
  { version: '22.3.4', unset: 'OnPush' },
].map((angular) => {
  const names = ['core', 'common', 'compiler', 'compiler-cli', 'platform-browser']
  const packages = names.map((name) => `@angular/${name}@${angular.version}`)
  return { ...angular, project: projectForPage('angular', ...packages, 'zone.js@0.16.3') }
})

const STRATEGIES = ['Default', 'OnPush']
// Older projects assign their fields, and newer ones define them.
const BUILDS = {
  development: { useDefineForClassFields: true },
  production: { useDefineForClassFields: false },
}

function writeSources({ project, unset }, strategy) {
  const folder = join(project, strategy)
  cpSync(join(project, 'src'), folder, { recursive: true })
  if (strategy === unset) return
  // The newer name of Default.
  const name = strategy === 'Default' ? 'Eager' : strategy
  for (const file of readdirSync(folder).map((each) => join(folder, each))) {
    const source = readFileSync(file, 'utf8').replaceAll(
      '@Component({',
      `@Component({ changeDetection: ChangeDetectionStrategy.${name},`,
    )
    writeFileSync(file, `import { ChangeDetectionStrategy } from '@angular/core'\n${source}`)
  }
}

/** Finishes the compilation of Angular's own packages, as its builder does, so that the page needs no compiler. */
async function createLinker(project) {
  const { resolve } = createRequire(join(project, 'package.json'))
  const load = (name) => import(pathToFileURL(resolve(name)))
  const [babel, linker] = await Promise.all(['@babel/core', '@angular/compiler-cli/linker/babel'].map(load))
  const options = { plugins: [linker.default], configFile: false, babelrc: false, compact: true }
  const linked = new Map()
  function link({ path }) {
    const source = readFileSync(path, 'utf8')
    if (!source.includes('i0.ɵɵngDeclare')) return
    if (!linked.has(path)) linked.set(path, babel.transformSync(source, { ...options, filename: path }).code)
    return { contents: linked.get(path) }
  }
  return { name: 'linker', setup: ({ onLoad }) => onLoad({ filter: /@angular.*\.mjs$/ }, link) }
}

async function compile(project, mode, linker) {
  const config = {
    compilerOptions: {
      strict: true,
      target: 'es2022',
      module: 'preserve',
      experimentalDecorators: true,
      skipLibCheck: true,
      types: [],
      rootDir: '.',
      outDir: mode,
      ...BUILDS[mode],
    },
    angularCompilerOptions: { strictTemplates: true },
    include: STRATEGIES,
  }
  writeFileSync(join(project, `${mode}.json`), JSON.stringify(config))
  await run(project, join(project, 'node_modules/.bin/ngc'), '-p', `${mode}.json`)
  await build({
    absWorkingDir: project,
    entryPoints: Object.fromEntries(
      STRATEGIES.map((strategy) => [strategy, `./${mode}/${strategy}/main.js`]),
    ),
    outdir: mode,
    bundle: true,
    // zone.js cannot follow a native `await`.
    supported: { 'async-await': false },
    plugins: [linker],
    ...(mode === 'production' && { minify: true, define: { ngDevMode: 'false' } }),
  })
}

async function buildAll(angular) {
  const { project } = angular
  for (const strategy of STRATEGIES) writeSources(angular, strategy)
  const linker = await createLinker(project)
  await Promise.all(Object.keys(BUILDS).map((mode) => compile(project, mode, linker)))
  await build({
    entryPoints: [join(ROOT, 'tests/support/redux-panel.ts')],
    outfile: join(project, 'panel.js'),
    bundle: true,
    globalName: 'redux',
  })
}
for (const angular of ANGULARS) angular.built = inBackground(buildAll(angular))

/** Gives `use` the app's page, and resolves with the errors that it logged. */
async function inApp({ angular, mode, strategy, hasZone, withoutRedraw }, use) {
  await angular.built
  const html = `<meta charset="utf-8"><app-root></app-root>
    ${hasZone ? '<script src="/node_modules/zone.js/bundles/zone.umd.js"></script>' : ''}
    <script src="/panel.js"></script>
    <script>panel = redux.installPanel(); ${withoutRedraw ? 'withoutRedraw = true' : ''}</script>
    <script src="/app/${strategy}.js"></script>`
  const { complaints } = await inPage(join(angular.project, mode), html, async (page) => {
    await page.evaluate(async () => void (window.app = await window.started))
    // What `evaluate` runs is outside Angular's zone and its listeners.
    async function step(work, argument) {
      await page.evaluate(work, argument)
      await page.evaluate(() => window.app.idle())
    }
    await use({
      page,
      step,
      show: (name) => step((name) => window.app.show(name), name),
      write: (value) => step((value) => window.app.count.set(value), value),
      shows: (text, message) => expect(page.locator('app-root'), message).toHaveText(text),
      open: () => page.evaluate(() => window.app.open()),
      read: (field) => page.evaluate((field) => window.app.instance()[field], field),
    })
  })
  return complaints
}

const check = (name, setting, use) => it(name, async () => assert.deepEqual(await inApp(setting, use), []))
const NOTHING = { states: 0, streams: 0 }
const BINDING = [
  'InConstructor',
  'InOnInit',
  'BeforeTheField',
  'WithoutInitialiser',
  'AfterATimer',
  'ThroughASetter',
  'FromAService',
  'ByADirective',
]
const SUBSCRIBING = ['ByCallback', 'UntilDestroyed', 'RendersAtOnce']
const WAYS_TO_RUN = [
  'justSubscribe',
  'subscribe',
  'bind',
  'untilDestroyed',
  'facade',
  'toState',
  'replay',
  'event',
  'start-up event',
  'write',
  'batch',
  'destroy',
]

/** Each component is alone on the page, so that none is redrawn thanks to another. */
const followsCount = (names, change) => async (app) => {
  for (const name of names) {
    await app.write(1)
    await app.write(0)
    await app.show(name)
    await app.shows('0', name)
    await change(app)
    await app.shows('1', name)
    await app.show('')
    assert.deepEqual(await app.open(), NOTHING, name)
  }
}
const byWrite = ({ write }) => write(1)
const byJump = ({ step }) =>
  step(() => window.panel.jump(window.panel.steps.findLastIndex(({ state }) => state.count === 1)))

function describeRedraw(setting) {
  check(
    "the docs' component runs the cart, and leaves nothing subscribed",
    setting,
    async ({ page, step, show, shows, open }) => {
      await show('CartButton')
      await page.click('button')
      await shows(': 1')
      await step(() => (window.cart = window.app.instance().cart).add())
      await shows(': 2')
      await step(() => window.cart.user.set('Ada'))
      await shows('Ada: 2')
      const { states, streams } = await open()
      assert.deepEqual([states, streams > 0], [2, true])

      await show('')
      assert.deepEqual(await open(), NOTHING)
      assert.equal(await page.evaluate(() => (window.cart.add(), window.cart.items.get())), 2)
    },
  )

  check('a view follows a write', setting, followsCount([...BINDING, ...SUBSCRIBING], byWrite))
  check('a view follows a DevTools jump', setting, followsCount(['InOnInit', 'ByCallback'], byJump))

  check('a view follows what an error callback assigns', setting, async ({ show, write, shows }) => {
    await show('OnFailure')
    await write(1)
    await shows('failed')
  })

  check(
    'a hook that assigns, and an effect that fires an event, make no loop',
    setting,
    async ({ show, shows, read }) => {
      await show('AssignsInHooks')
      await shows('0')
      await show('FiresInEffect')
      await shows('1')
      assert.equal(await read('searches'), 1)
    },
  )

  check('an effect tracks its own reads, and none of what it has the library run', setting, async (app) => {
    const seen = {}
    for (const way of WAYS_TO_RUN) {
      await app.step((way) => (window.way = way), way)
      await app.show('RunsInEffect')
      await app.shows('1', way)
      await app.step(() => window.app.instance().readByFeature.set(1))
      const runs = [(await app.read('requests')).length]
      await app.step(() => window.app.instance().readByEffect.set(1))
      seen[way] = [...runs, (await app.read('requests')).length]
      await app.show('')
    }
    assert.deepEqual(seen, Object.fromEntries(WAYS_TO_RUN.map((way) => [way, [1, 2]])))
  })
}

function describeZoneAlone(setting) {
  check('a bound field follows a write outside the zone', setting, followsCount(BINDING, byWrite))
  check('a view follows a DevTools jump', setting, followsCount([...BINDING, ...SUBSCRIBING], byJump))

  check(
    'a write outside the zone costs one redraw for bound fields, and none for a callback',
    setting,
    async ({ show, write, read }) => {
      const redraws = []
      for (const name of ['ThreeFields', 'CountsChecks']) {
        await show(name)
        const before = await read('checks')
        await write(redraws.length + 1)
        redraws.push((await read('checks')) - before)
      }
      assert.deepEqual([redraws, await read('heard')], [[1, 0], 2])
    },
  )
}

function describeSignalField(setting) {
  it('bind reports a signal field, and leaves it alone', async () => {
    const complaints = await inApp(setting, async ({ show, shows }) => {
      await show('OverSignals')
      await shows('7 8')
    })
    const fields = complaints.map((text) => /bind\(\{ (\w+) \}\) would replace a signal/.exec(text)?.[1])
    assert.deepEqual(fields, ['early', 'late'])
  })
}

function describeBuild(angular, mode) {
  for (const strategy of STRATEGIES) {
    for (const hasZone of [false, true]) {
      describe(`${strategy}, ${hasZone ? 'zone.js' : 'zoneless'}`, () =>
        describeRedraw({ angular, mode, strategy, hasZone }))
    }
  }
  const plain = { angular, mode, strategy: 'Default', hasZone: true, withoutRedraw: true }
  describe('zone.js, without the redraw option', () => {
    describeZoneAlone(plain)
    describeSignalField(plain)
    const follows = angular.unset === 'Default'
    const title = `a component that names no strategy ${follows ? 'follows' : 'misses'} a write, as the docs say`
    check(title, { ...plain, strategy: angular.unset }, async ({ show, write, shows, read }) => {
      await show('InOnInit')
      await write(1)
      assert.equal(await read('count'), 1)
      await shows(follows ? '1' : '0')
    })
  })
  describe('with the redraw option', () => describeSignalField({ angular, mode, strategy: 'OnPush' }))
}

for (const angular of ANGULARS) {
  for (const mode of Object.keys(BUILDS)) {
    describe(`Angular ${angular.version}, ${mode}`, () => describeBuild(angular, mode))
  }
}
