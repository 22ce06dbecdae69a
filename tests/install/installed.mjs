import assert from 'node:assert/strict'
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { it } from 'node:test'
import { manifestOf, pinned, ROOT, run } from './support.mjs'

export const PEERS = ['@tanstack/query-core', 'lit', 'react', 'react-dom', '@types/react', 'vue'].map(pinned)

const DEVELOPMENT = '--conditions=development'

/** Runs a script of `consumer/` in the project, and returns what it printed. */
export function consume(project, ...args) {
  cpSync(new URL('consumer', import.meta.url), project, { recursive: true })
  return JSON.parse(run(project, process.execPath, ...args))
}

export function assertFlowWorks(project) {
  for (const way of ['import', 'require']) {
    assert.deepEqual(consume(project, 'flow.mjs', way), { heard: [0, 2, 5], state: { total: 5 } })
  }
}

/** The tests that hold however the packages got into the project. */
export function itWorksInstalled(getProject, { entries, react, vue }) {
  it('runs event -> feature -> state through import and require', () => assertFlowWorks(getProject()))

  it('works as one when import and require are mixed', () => {
    const expected = { sums: [11, 22], subpaths: [true, 'home'], reactHtml: '7 22', vueHtml: '7 22' }
    for (const flags of [[], [DEVELOPMENT]]) {
      const results = consume(getProject(), ...flags, 'one-core.mjs', react, vue)
      assert.deepEqual(results, { import: expected, require: expected })
    }
  })

  it('warns under the development condition alone, from one core and from every entry with a check', () => {
    const mistakes = (...flags) => consume(getProject(), ...flags, 'mistakes.mjs', react, vue)
    assert.deepEqual(mistakes(), { isOneCore: true, import: [], require: [] })
    const warned = ['createHistory()', 'persist()', 'The', 'v-stream:click.once']
    assert.deepEqual(mistakes(DEVELOPMENT), { isOneCore: true, import: warned, require: warned })
  })

  it('has a folder for each subpath entry, for tools that ignore exports', () => {
    const require = createRequire(join(getProject(), 'any.js'))
    for (const entry of entries.filter((name) => name.split('/').length > 2)) {
      const folder = join(getProject(), 'node_modules', entry)
      // Node reads `exports` for a name, but not for a path.
      assert.equal(require.resolve(folder), require.resolve(entry))
      const { module, types } = manifestOf(folder)
      for (const file of [module, types]) assert.ok(existsSync(join(folder, file)), file)
    }
  })

  it('loads every entry both ways, with the same exports, and starts nothing', () => {
    const imported = consume(getProject(), 'entries.mjs', 'import', ...entries)
    assert.deepEqual(consume(getProject(), 'entries.mjs', 'require', ...entries), imported)
    assert.deepEqual(consume(getProject(), DEVELOPMENT, 'entries.mjs', 'import', ...entries), imported)
    assert.deepEqual(imported.started, [])
    // The one global, through which copies of the library find each other.
    assert.deepEqual(imported.added, ['Symbol(rx-facade/1)'])
    for (const entry of entries) assert.notDeepEqual(imported.exports[entry], [], entry)
  })

  it('has source maps that carry their sources', () => {
    const scope = join(getProject(), 'node_modules/@rx-facade')
    const bundles = readdirSync(scope, { recursive: true }).filter((file) => /dist\/\w+\.[cm]js$/.test(file))
    assert.equal(bundles.length, entries.length * 2)
    for (const bundle of bundles) {
      const [, name] = /sourceMappingURL=(.+)\s*$/.exec(readFileSync(join(scope, bundle), 'utf8'))
      const { sources, sourcesContent } = JSON.parse(readFileSync(join(scope, bundle, '..', name), 'utf8'))
      assert.ok(sources.length && sources.every((_, index) => sourcesContent[index]), bundle)
    }
  })

  it('shows the line of the source in a stack trace', () => {
    const script = `try { require('@rx-facade/js').derive() } catch (error) { console.log(error.stack) }`
    const stack = run(getProject(), process.execPath, '--enable-source-maps', '--eval', script)
    const [, line] = /src\/core\/state\/derive\.ts:(\d+)/.exec(stack)
    const source = readFileSync(join(ROOT, 'packages/js/src/core/state/derive.ts'), 'utf8').split('\n')
    assert.match(source[line - 1], /throw new TypeError/)
  })

  it('has declarations that check, with one type for a state in ES modules and CommonJS', () => {
    const imports = entries.map((entry, index) => `export * as entry${index} from '${entry}'\n`).join('')
    const usingQuery = `import { QueryClient } from '@tanstack/query-core'
      import { query } from '@rx-facade/js/query'
      export const data: number | undefined = query(new QueryClient(), { queryKey: [], queryFn: () => 1 }).get().data\n`
    const files = {
      'cjs-query.cts': usingQuery,
      'esm-query.mts': usingQuery,
      'state.cts': `${imports}import { createState } from '@rx-facade/js'
        export const state = createState({ count: 0 })`,
      'view.mts': `${imports}import { useValue } from '${react}'
        import { state } from './state.cjs'
        export const count: number = useValue(state).count
        // @ts-expect-error
        state.update({ count: 'one' })`,
    }
    for (const [name, text] of Object.entries(files)) writeFileSync(join(getProject(), name), text)
    const options = ['--noEmit', '--strict', '--module', 'nodenext']
    run(getProject(), join(ROOT, 'node_modules/.bin/tsc'), ...options, ...Object.keys(files))
  })
}
