// Tools that ignore `exports`: Jest 27, Stencil 2 and webpack 4.
import assert from 'node:assert/strict'
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { before, describe, it } from 'node:test'
import { snapshotUrl } from '../install/snapshot-url.mjs'
import { entriesOf, pack, PACKAGES, pinned, projectWith, ROOT, run } from '../install/support.mjs'

const JEST = ['jest@27.5.1', 'jest-cli@27.5.1', '@types/jest@27.5.2']

/** Lit ships as ES modules only. */
const isCommonJs = (entry) => !entry.endsWith('/lit')

function createProject(entries, ...packages) {
  const project = projectWith(pinned('rxjs'), pinned('@tanstack/query-core'), ...JEST, ...packages)
  cpSync(new URL('jest-27', import.meta.url), project, { recursive: true })
  writeFileSync(join(project, 'entries.json'), JSON.stringify(entries.filter(isCommonJs)))
  return project
}

const tool = (project, name, ...args) => run(project, join(project, 'node_modules/.bin', name), ...args)

function itLoadsInJest(getProject, entries) {
  for (const environment of ['node', 'jsdom']) {
    it(`loads the entries in Jest 27 with ${environment}`, () => {
      const config = JSON.stringify({
        testEnvironment: environment,
        testRegex: 'entries.cjs$',
        transform: {},
        moduleFileExtensions: ['js', 'cjs', 'json'],
      })
      const { numPassedTests } = JSON.parse(tool(getProject(), 'jest', '--config', config, '--json'))
      assert.equal(numPassedTests, entries.filter(isCommonJs).length + 1)
    })
  }
}

describe('the tarball', () => {
  const entries = entriesOf(PACKAGES[0])
  let project
  before(
    () => (project = createProject(entries, pack(PACKAGES[0]), '@stencil/core@2.13.0', 'webpack@4.47.0')),
  )

  itLoadsInJest(() => project, entries)

  it('is bundled by webpack 4', () => {
    const config = {
      mode: 'none',
      target: 'node',
      entry: './bundled.js',
      output: { path: join(project, 'out') },
    }
    const script = `require('webpack')(${JSON.stringify(config)}, (error, stats) => {
      if (error || stats.hasErrors()) throw error || new Error(stats.toString('errors-only'))
    })`
    run(project, process.execPath, '--eval', script)
    assert.equal(run(project, process.execPath, 'out/main.js'), 'home true\n')
  })

  it('is built and tested by Stencil 2.13', () => {
    for (const file of ['stencil.config.ts', 'tsconfig.json', 'src/index.html']) {
      cpSync(join(ROOT, 'tests/install/stencil-2', file), join(project, file))
    }
    mkdirSync(join(project, 'src'), { recursive: true })
    writeFileSync(
      join(project, 'src/saved-count.tsx'),
      `import { Component } from '@stencil/core'
      import { createState } from '@rx-facade/js'
      import { persist } from '@rx-facade/js/persist'
      @Component({ tag: 'saved-count' })
      export class SavedCount {
        count = createState(0)
        componentWillLoad() { persist(this.count, { key: 'count', migrate: Number, storage: { getItem: () => '7', setItem() {} } }).subscribe() }
        render() { return String(this.count.get()) }
      }`,
    )
    tool(project, 'stencil', 'build', '--max-workers', '0')
    const built = join(project, 'www/build')
    const scripts = readdirSync(built).map((file) => readFileSync(join(built, file), 'utf8'))
    assert.match(scripts.join(), /cannot reach the storage/)
    writeFileSync(
      join(project, 'src/saved-count.spec.ts'),
      `import { newSpecPage } from '@stencil/core/testing'
      import { SavedCount } from './saved-count'
      it('restores', async () => {
        const { root } = await newSpecPage({ components: [SavedCount], html: '<saved-count></saved-count>' })
        expect(root.textContent).toBe('7')
      }, 120000)`,
    )
    tool(project, 'stencil', 'test', '--spec', '--runInBand', '--json', '--outputFile=spec.json')
    assert.equal(JSON.parse(readFileSync(join(project, 'spec.json'), 'utf8')).numPassedTests, 1)
  })
})

describe('a git URL', () => {
  const entries = entriesOf(ROOT)
  let project
  before(() => (project = createProject(entries, snapshotUrl(), pinned('react'), pinned('vue'))))

  itLoadsInJest(() => project, entries)

  it('passes publint and arethetypeswrong with its entry folders', () => {
    run(project, 'cp', '-r', 'node_modules/@rx-facade/js', 'package')
    run(project, 'tar', '-czf', 'installed.tgz', 'package')
    run(project, join(ROOT, 'node_modules/.bin/publint'), '--strict', 'installed.tgz')
    run(project, join(ROOT, 'node_modules/.bin/attw'), '--no-definitely-typed', 'installed.tgz')
  })
})
