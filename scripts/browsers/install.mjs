// Installs what it can of the browsers that are missing: Debian's packages as root, or Playwright's Chromium.
import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { BROWSERS, findBrowser, onPath } from './find.mjs'

const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
const run = (command) => spawnSync(command, { shell: true, stdio: 'inherit', env })

export function installBrowsers(names) {
  const missing = names.filter((name) => !findBrowser(name))
  if (missing.length && process.getuid?.() === 0 && onPath('apt-get')) {
    run('apt-get update')
    // One at a time, because a distribution that lacks one package may have the others.
    for (const name of missing) run(`apt-get install -y ${BROWSERS[name].aptPackages}`)
  }
  if (missing.includes('chromium') && !findBrowser('chromium')) run('npx playwright install chromium')
}

if (process.argv[1] === fileURLToPath(import.meta.url)) installBrowsers(Object.keys(BROWSERS))
