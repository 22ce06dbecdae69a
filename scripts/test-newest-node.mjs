// Runs Jest on conda-forge's newest Node, whose globals differ from those of the oldest that is supported.
import { spawnSync } from 'node:child_process'
import { existsSync, rmSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { onPath } from './browsers/find.mjs'
import { maySkip, skipNotice } from './skipping.mjs'

const A_WEEK_MS = 7 * 24 * 3_600_000
const prefix = resolve('node_modules/.cache/newest-node')
const node = resolve(prefix, 'bin/node')
const run = (command, ...args) => spawnSync(command, args, { stdio: 'inherit' }).status

const isRecent = existsSync(node) && Date.now() - statSync(prefix).mtimeMs < A_WEEK_MS
const installer = onPath('micromamba', 'mamba', 'conda')
if (!isRecent && installer) {
  rmSync(prefix, { recursive: true, force: true })
  run(installer, 'create', '-y', '-q', '-p', prefix, '--override-channels', '-c', 'conda-forge', 'nodejs')
}

if (existsSync(node)) {
  run(node, '--version')
  process.exitCode = run(node, 'node_modules/jest/bin/jest.js') ?? 1
} else {
  const why = installer
    ? `${installer} could not install nodejs from conda-forge.`
    : 'It needs micromamba, mamba or conda, to install that Node.'
  console.log(maySkip ? skipNotice('Jest on the newest Node', why) : why)
  process.exitCode = maySkip ? 0 : 1
}
