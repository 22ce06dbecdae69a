// Runs the Vue adapter's own suites again, on the lowest Vue that it accepts.
import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { it } from 'node:test'
import jestConfig from '../../jest.config.mjs'
import { run } from '../hosts/support/commands.mjs'
import { manifestOf, pack, PACKAGES, pinned, projectWith, ROOT } from '../install/support.mjs'

const [core, , adapter] = PACKAGES
const version = manifestOf(adapter).peerDependencies.vue.replace('^', '')
const project = projectWith(pack(core), pack(adapter), pinned('rxjs'), `vue@${version}`)
const installed = (path) => join(project, 'node_modules', path)
const tool = (name) => join(ROOT, 'node_modules/.bin', name)

it(`installs Vue ${version}`, () => {
  for (const name of ['vue', '@vue/runtime-core', '@vue/server-renderer']) {
    assert.equal(manifestOf(installed(name)).version, version)
  }
})

it(`passes the server tests on Vue ${version}`, async () => {
  const config = join(project, 'jest.config.json')
  const moduleNameMapper = {
    '^(vue|vue/server-renderer|rxjs|@rx-facade/(?:js|vue))$': installed('$1'),
  }
  const [{ transform }] = jestConfig.projects
  writeFileSync(
    config,
    JSON.stringify({
      rootDir: ROOT,
      roots: [join(adapter, 'src')],
      transform,
      moduleNameMapper,
      testTimeout: 60_000,
    }),
  )
  await run(ROOT, tool('jest'), '--config', config, '--runInBand')
})

it(`passes the browser tests on Vue ${version}`, async () => {
  process.env.VUE_PROJECT = project
  // The docs' components are compiled by the workspace's Vue.
  const specs = 'tests/browser/vue/(?!docs)'
  await run(
    ROOT,
    tool('playwright'),
    'test',
    specs,
    '--project=library',
    `--output=${join(project, 'results')}`,
  )
})
