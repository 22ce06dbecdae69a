import { existsSync, readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, join } from 'node:path'

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
}

const firstExisting = (...paths) => paths.find(existsSync)
const playwrightChromium = () => createRequire(import.meta.url)('@playwright/test').chromium.executablePath()

/** WebKitGTK's own small browser, where Debian, Arch and Fedora put it. */
function findMiniBrowser() {
  const byCpu = existsSync('/usr/lib')
    ? readdirSync('/usr/lib').filter((name) => name.includes('-linux-'))
    : []
  const folders = [...byCpu.map((name) => `/usr/lib/${name}`), '/usr/lib', '/usr/libexec']
  return firstExisting(...folders.map((folder) => `${folder}/webkit2gtk-4.1/MiniBrowser`))
}

export const BROWSERS = {
  chromium: {
    setting: 'CHROMIUM_PATH',
    aptPackages: 'chromium chromium-headless-shell',
    advice: 'Install Chrome or Chromium ("sudo apt-get install chromium"), or set CHROMIUM_PATH.',
    search: () =>
      onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome') ??
      firstExisting('/Applications/Google Chrome.app/Contents/MacOS/Google Chrome', playwrightChromium()),
  },
  firefox: {
    setting: 'FIREFOX_PATH',
    aptPackages: 'firefox-esr',
    advice: 'Install Firefox ("sudo apt-get install firefox-esr"), or set FIREFOX_PATH.',
    search: () =>
      onPath('firefox-esr', 'firefox') ?? firstExisting('/Applications/Firefox.app/Contents/MacOS/firefox'),
  },
  webkit: {
    setting: 'WEBKIT_PATH',
    aptPackages: 'webkit2gtk-driver xvfb',
    advice:
      'It needs Linux. Run "sudo apt-get install webkit2gtk-driver xvfb", ' +
      "or install Xvfb and set WEBKIT_PATH to WebKitGTK's MiniBrowser.",
    search: findMiniBrowser,
    needs: 'Xvfb',
  },
}

/** Chromium without its own interface, which costs more CPU time for each new tab than most tests do. */
export const findHeadlessShell = () =>
  process.env.CHROMIUM_PATH ? undefined : onPath('chromium-headless-shell')

/** The browser's executable, or `undefined` if this machine cannot run it. */
export function findBrowser(name) {
  const { setting, search, needs } = BROWSERS[name]
  const chosen = process.env[setting]
  if (chosen && !existsSync(chosen)) throw new Error(`${setting} is "${chosen}", which does not exist.`)
  return needs && !onPath(needs) ? undefined : chosen || search()
}
