import { BROWSERS, findBrowser, findHeadlessShell } from './browsers/find.mjs'
import { installBrowsers } from './browsers/install.mjs'

/** Playwright's launch options for this machine's Chromium, installed first if there is none. */
export function chromiumLaunchOptions() {
  installBrowsers(['chromium'])
  const executablePath = findBrowser('chromium')
  if (!executablePath) {
    throw new Error(`No Chromium was found, and none could be installed. ${BROWSERS.chromium.advice}`)
  }
  return { executablePath, args: ['--disable-gpu', '--disable-quic'] }
}

/** The same for tests that open many pages, with the headless shell if there is one. */
export function headlessLaunchOptions() {
  const options = chromiumLaunchOptions()
  return { ...options, executablePath: findHeadlessShell() ?? options.executablePath }
}
