import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'

const STAMPS = '.generated/stamps'
const NO_SOURCE = ['node_modules', 'dist', '.stencil', 'components.d.ts']

function filesIn(path) {
  if (!existsSync(path)) return []
  if (!statSync(path).isDirectory()) return [path]
  const entries = readdirSync(path)
    .sort()
    .map((name) => join(path, name))
  return entries.filter((entry) => !NO_SOURCE.includes(basename(entry))).flatMap(filesIn)
}

function fingerprint(paths) {
  const hash = createHash('sha256')
  for (const file of paths.flatMap(filesIn)) hash.update(`${file}\0`).update(readFileSync(file))
  return hash.digest('hex')
}

/** Calls `build`, unless the files and folders in `inputs` and `outputs` are as its last run left them. */
export async function buildIfChanged(name, { inputs, outputs }, build) {
  const stampFile = join(STAMPS, name)
  // Taken first, so that an edit made during the build counts as a change.
  const sources = fingerprint([...inputs, 'package-lock.json'])
  const stamp = () => sources + fingerprint(outputs)
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp()) return
  await build()
  mkdirSync(STAMPS, { recursive: true })
  writeFileSync(stampFile, stamp())
}
