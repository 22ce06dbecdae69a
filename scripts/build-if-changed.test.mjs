import assert from 'node:assert/strict'
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { it } from 'node:test'
import { buildIfChanged } from './build-if-changed.mjs'

it('builds again after any change to its inputs or outputs, and only then', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'rx-facade-'))
  context.after(() => rmSync(folder, { recursive: true }))
  process.chdir(folder)
  mkdirSync('src')

  async function builds(duringBuild = () => {}) {
    let hasBuilt = false
    await buildIfChanged('app', { inputs: ['src'], outputs: ['src/dist'] }, () => {
      hasBuilt = true
      mkdirSync('src/dist', { recursive: true })
      writeFileSync('src/dist/app.js', 'built')
      duringBuild()
    })
    return hasBuilt
  }

  for (const change of [
    () => writeFileSync('src/a.ts', 'one'),
    () => writeFileSync('src/a.ts', 'two'),
    () => renameSync('src/a.ts', 'src/b.ts'),
    () => writeFileSync('package-lock.json', '{}'),
    () => writeFileSync('src/dist/app.js', 'edited'),
    () => rmSync('src/dist', { recursive: true }),
  ]) {
    change()
    assert.deepEqual([await builds(), await builds()], [true, false], String(change))
  }

  writeFileSync('src/b.ts', 'three')
  await assert.rejects(builds(() => assert.fail('a broken build')))
  assert.equal(await builds(() => writeFileSync('src/b.ts', 'edited during the build')), true)
  assert.equal(await builds(), true)
})
