import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after } from 'node:test'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
export const PACKAGES = ['js', 'react', 'vue'].map((name) => join(ROOT, 'packages', name))

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

/** What users can import from the package in `folder`, such as "@rx-facade/js/router". */
export function entriesOf(folder) {
  const { name, exports } = manifestOf(folder)
  return Object.keys(exports)
    .filter((subpath) => subpath !== './package.json')
    .map((subpath) => name + subpath.slice(1))
}

/** A package at the version that the workspace has, as `npm install` takes it. */
export const pinned = (name) => `${name}@${manifestOf(join(ROOT, 'node_modules', name)).version}`

export const LOWEST_RXJS = `rxjs@${manifestOf(PACKAGES[0]).peerDependencies.rxjs.replace('^', '')}`

const folders = []
after(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })))

/** A folder outside the checkout, so that nothing resolves through the workspace. Removed after the tests. */
export function tempFolder() {
  folders.push(realpathSync(mkdtempSync(join(tmpdir(), 'rx-facade-'))))
  return folders.at(-1)
}

/** Returns the command's output, or throws with all that it printed. */
export function run(cwd, command, ...args) {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    timeout: 600_000,
  })
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}\n${error ?? ''}\n${stdout}\n${stderr}`)
  return stdout
}

/** Packs a package as it is built now, and returns the tarball's path. */
export function pack(folder) {
  const destination = tempFolder()
  const output = run(folder, 'npm', 'pack', '--ignore-scripts', '--pack-destination', destination)
  return join(destination, output.trim().split('\n').at(-1))
}

/** A new project that has installed `packages`. */
export function projectWith(...packages) {
  const project = tempFolder()
  writeFileSync(join(project, 'package.json'), '{ "name": "consumer", "private": true }')
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages)
  return project
}
