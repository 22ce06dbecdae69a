import assert from 'node:assert/strict'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { before, describe, it } from 'node:test'
import { PEERS, itWorksInstalled } from './installed.mjs'
import { snapshotUrl } from './snapshot-url.mjs'
import { entriesOf, pinned, projectWith, ROOT } from './support.mjs'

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
