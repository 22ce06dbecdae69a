import assert from 'node:assert/strict'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { before, describe, it } from 'node:test'
import { pathToFileURL } from 'node:url'
import { PEERS, itWorksInstalled } from './installed.mjs'
import { entriesOf, pinned, projectWith, ROOT, run, tempFolder } from './support.mjs'

/** A repository of the files as they are now, committed or not. Like a clone, it holds nothing built. */
function snapshotUrl() {
  const repository = tempFolder()
  run(repository, 'git', 'init', '--bare')
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false']
  const options = ['--git-dir', repository, '--work-tree', ROOT, ...settings.flatMap((each) => ['-c', each])]
  run(ROOT, 'git', ...options, 'add', '--all')
  run(ROOT, 'git', ...options, 'commit', '--no-verify', '--message', 'Snapshot')
  assert.doesNotMatch(run(ROOT, 'git', ...options, 'ls-files'), /(^|\/)(dist|node_modules)\//m)
  return `git+${pathToFileURL(repository)}`
}

describe('a git URL', () => {
  let project
  before(() => (project = projectWith(snapshotUrl(), pinned('rxjs'), ...PEERS)))

  it('installs one package', () => {
    assert.deepEqual(readdirSync(join(project, 'node_modules/@rx-facade')), ['js'])
  })

  itWorksInstalled(() => project, {
    entries: entriesOf(ROOT),
    react: '@rx-facade/js/react',
    vue: '@rx-facade/js/vue',
  })
})
