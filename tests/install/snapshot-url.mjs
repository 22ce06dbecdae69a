import assert from 'node:assert/strict'
import { pathToFileURL } from 'node:url'
import { ROOT, run, tempFolder } from './support.mjs'

/** A repository of the files as they are now, committed or not. Like a clone, it holds nothing built. */
export function snapshotUrl() {
  const repository = tempFolder()
  run(repository, 'git', 'init', '--bare')
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false']
  const options = ['--git-dir', repository, '--work-tree', ROOT, ...settings.flatMap((each) => ['-c', each])]
  run(ROOT, 'git', ...options, 'add', '--all')
  run(ROOT, 'git', ...options, 'commit', '--no-verify', '--message', 'Snapshot')
  assert.doesNotMatch(run(ROOT, 'git', ...options, 'ls-files'), /(^|\/)(dist|node_modules)\//m)
  return `git+${pathToFileURL(repository)}`
}
