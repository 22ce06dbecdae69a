import assert from 'node:assert/strict'
import { Linter } from 'eslint'
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { before, describe, it } from 'node:test'
import { assertFlowWorks, PEERS, itWorksInstalled } from './installed.mjs'
import { entriesOf, LOWEST_RXJS, pack, PACKAGES, pinned, projectWith, ROOT, run } from './support.mjs'

const tarballs = PACKAGES.map(pack)

describe('the three tarballs', () => {
  let project
  before(
    () =>
      (project = projectWith(
        ...tarballs,
        pinned('rxjs'),
        pinned('@tanstack/virtual-core'),
        pinned('zod'),
        ...PEERS,
      )),
  )

  itWorksInstalled(() => project, {
    entries: PACKAGES.flatMap(entriesOf),
    react: '@rx-facade/react',
    vue: '@rx-facade/vue',
  })

  it('export every type that the declarations of a facade file have to name', () => {
    const filter = (file) => !file.endsWith('.test.ts')
    cpSync(join(ROOT, 'examples/facades/src'), join(project, 'facades'), { recursive: true, filter })
    const compilerOptions = {
      strict: true,
      module: 'preserve',
      declaration: true,
      rootDir: 'facades',
      outDir: 'built',
    }
    const config = join(project, 'tsconfig.facades.json')
    writeFileSync(config, JSON.stringify({ compilerOptions, include: ['facades'] }))
    run(project, join(ROOT, 'node_modules/.bin/tsc'), '--project', config)
    const declarations = readFileSync(join(project, 'built/todos.d.ts'), 'utf8')
    assert.match(declarations, /FacadeDefinition</)
  })

  it('parse as ES2019', () => {
    const scope = join(project, 'node_modules/@rx-facade')
    const files = readdirSync(scope, { recursive: true }).filter((file) => /\.[cm]?js$/.test(file))
    assert.notDeepEqual(files, [])
    for (const file of files) {
      const languageOptions = { ecmaVersion: 2019, sourceType: file.endsWith('.cjs') ? 'commonjs' : 'module' }
      const code = readFileSync(join(scope, file), 'utf8')
      assert.deepEqual(new Linter().verify(code, { languageOptions }, { allowInlineConfig: false }), [], file)
    }
  })

  it('mark the React package "use client" in every format', () => {
    for (const file of ['mjs', 'cjs', 'node.mjs'].flatMap((end) => [
      `index.${end}`,
      `index.development.${end}`,
    ])) {
      const code = readFileSync(join(project, 'node_modules/@rx-facade/react/dist', file), 'utf8')
      assert.match(code, /^("use strict";\s*)?['"]use client['"]/, file)
    }
  })
})

describe(`the core's tarball with ${LOWEST_RXJS} alone`, () => {
  let project
  before(() => (project = projectWith(tarballs[0], LOWEST_RXJS)))

  it('runs event -> feature -> state through import and require', () => assertFlowWorks(project))

  it('loads every entry but lit and query, without an optional peer or require() of ES modules', () => {
    for (const peer of ['lit', '@tanstack/query-core']) {
      assert.equal(existsSync(join(project, 'node_modules', peer)), false, peer)
    }
    const flags = process.features.require_module ? ['--no-experimental-require-module'] : []
    const entries = entriesOf(PACKAGES[0]).filter((entry) => !/\/(lit|query)$/.test(entry))
    const script = entries.map((entry) => `require('${entry}'); import('${entry}')`).join('\n')
    run(project, process.execPath, ...flags, '--eval', script)
  })

  it('is built from sources that use nothing from a later RxJS', () => {
    const base = join(ROOT, 'tsconfig.json')
    const paths = {
      '@rx-facade/js': [join(PACKAGES[0], 'src/index.ts')],
      '@rx-facade/js/*': [join(PACKAGES[0], 'src/*/index.ts')],
      rxjs: ['./node_modules/rxjs/dist/types/index.d.ts'],
      'rxjs/*': ['./node_modules/rxjs/dist/types/*/index.d.ts'],
    }
    const config = { extends: base, compilerOptions: { paths }, include: [join(ROOT, 'packages/*/src')] }
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify(config))
    const files = run(project, join(ROOT, 'node_modules/.bin/tsc'), '--listFiles')
    assert.ok(files.includes(join(project, 'node_modules/rxjs/')))
    assert.ok(!files.includes(join(ROOT, 'node_modules/rxjs/')))
  })
})
