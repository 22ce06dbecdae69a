import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
} from 'node:fs'
import { join, resolve } from 'node:path'

const PROJECT = 'tests/lifecycle/elements/stencil'
const OUTPUT = '.generated/lifecycle'
const STENCIL = 'node_modules/@stencil/core'

export const KINDS = ['stencil-lazy', 'stencil-custom-elements', 'lit', 'plain']

function fingerprint(project) {
  const sources = readdirSync(project, { recursive: true }).filter((name) => /\.\w+$/.test(name))
  const hash = createHash('sha256').update(readFileSync(`${STENCIL}/package.json`))
  for (const name of sources.sort()) hash.update(name).update(readFileSync(join(project, name)))
  return hash.digest('hex').slice(0, 16)
}

function compile(project, target) {
  mkdirSync(OUTPUT, { recursive: true })
  // In a copy that is renamed when done, so that parallel workers never see half a build.
  const copy = mkdtempSync(`${target}-`)
  try {
    cpSync(project, copy, { recursive: true })
    execFileSync(process.execPath, [resolve(STENCIL, 'bin/stencil'), 'build', '--ci', '--max-workers=0'], {
      cwd: copy,
    })
    renameSync(copy, target)
  } catch (error) {
    if (!existsSync(target))
      throw new Error(`Stencil failed:\n${error.stdout}${error.stderr}`, { cause: error })
  } finally {
    rmSync(copy, { recursive: true, force: true })
  }
}

/**
 * Compiles both Stencil builds, unless these sources have been compiled before. Returns the esbuild options that
 * a bundle needs to import ./define.ts. Run it from the repository's root, after `npm run build`.
 */
export function buildElements(project = PROJECT) {
  const target = resolve(OUTPUT, fingerprint(project))
  if (!existsSync(target)) compile(project, target)
  return {
    alias: { 'stencil-build': target },
    logOverride: { 'empty-glob': 'silent', 'ignored-bare-import': 'silent' },
  }
}
