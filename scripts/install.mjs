// Runs `npm ci` unless node_modules already holds what the lock file asks for. Needs no dependency itself.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'))

function isInstalled([folder, { version, optional, link }]) {
  const manifest = `./${folder}/package.json`
  return existsSync(manifest) ? link || readJson(manifest).version === version : optional
}

if (!Object.entries(readJson('package-lock.json').packages).every(isInstalled)) {
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund'
  process.exit(spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1)
}
