import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { findBrowser } from './find.mjs'
import { createWorkspace } from './workspace.mjs'

const CHROMIUM_FLAGS = [
  '--headless',
  '--disable-gpu',
  '--no-first-run',
  '--password-store=basic',
  '--use-mock-keychain',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
  '--disable-popup-blocking',
  '--disable-back-forward-cache',
  '--js-flags=--expose-gc',
  // Its sandbox refuses to start as root.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
]

const FIREFOX_PREFERENCES = {
  // With no names to look up, it reaches nothing but the test's own address.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.aboutwelcome.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'browser.newtab.preload': false,
  'browser.newtabpage.enabled': false,
  'browser.sessionhistory.max_total_viewers': 0,
  'dom.ipc.processPrelaunch.enabled': false,
  'dom.disable_open_during_load': false,
  'dom.popup_maximum': -1,
  'dom.min_background_timeout_value': 4,
  'dom.timeout.enable_budget_timer_throttling': false,
  'dom.timeout.defer_during_load': false,
  'dom.max_script_run_time': 0,
  // For TestUtils.gc().
  'dom.testing.testutils.enabled': true,
}

const launchers = {
  chromium: ({ run, home }, path, url) => run(path, [...CHROMIUM_FLAGS, `--user-data-dir=${home}`, url]),

  firefox({ run, home }, path, url) {
    const lines = Object.entries(FIREFOX_PREFERENCES).map(
      ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
    )
    writeFileSync(join(home, 'user.js'), lines.join('\n'))
    run(path, ['--headless', '--no-remote', '--profile', home, url])
  },

  // It has no headless mode, so it gets a virtual screen, which prints its number when it is ready.
  webkit({ run }, path, url) {
    const screen = run('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1280x900x24'])
    screen.stdout.once('data', (number) =>
      run(path, ['--javascript-can-open-windows-automatically=true', '--enable-page-cache=false', url], {
        DISPLAY: `:${String(number).trim()}`,
        GDK_BACKEND: 'x11',
        NO_AT_BRIDGE: '1',
        DBUS_SESSION_BUS_ADDRESS: 'disabled:',
        GIO_USE_PROXY_RESOLVER: 'dummy',
        WEBKIT_DISABLE_COMPOSITING_MODE: '1',
      }),
    )
  },
}

/** Opens `url` in a browser. `onExit` gets its last output, if it ends before `close` is called. */
export function launchBrowser(name, url, onExit) {
  const workspace = createWorkspace(onExit)
  launchers[name](workspace, findBrowser(name), url)
  return { close: workspace.close }
}
