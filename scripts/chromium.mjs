import { chromium } from '@playwright/test'
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome']

function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
}

function findChromium() {
  const setting = process.env.CHROMIUM_PATH
  if (setting && !existsSync(setting)) throw new Error(`CHROMIUM_PATH is "${setting}", which does not exist.`)
  return setting || onPath(NAMES) || [chromium.executablePath()].find(existsSync)
}

function installChromium() {
  const run = (command) =>
    spawnSync(command, {
      shell: true,
      stdio: 'inherit',
      env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    })
  if (process.getuid?.() === 0 && onPath(['apt-get'])) run('apt-get update && apt-get install -y chromium')
  if (!findChromium()) run('npx playwright install chromium')
}

/** Playwright's launch options for a Chromium from CHROMIUM_PATH or PATH, installed first if there is none. */
export function chromiumLaunchOptions() {
  if (!findChromium()) installChromium()
  const executablePath = findChromium()
  if (!executablePath) {
    throw new Error(
      'No Chromium was found, and none could be installed. Run "sudo apt-get install chromium" or ' +
        '"npx playwright install chromium", or set CHROMIUM_PATH to a Chrome or Chromium executable.',
    )
  }
  return { executablePath, args: ['--disable-gpu', '--disable-quic'] }
}
