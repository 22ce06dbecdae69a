import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { findBrowser } from './find.mjs'

const isRoot = process.getuid?.() === 0

const CHROMIUM_FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--disable-background-timer-throttling',
  '--disable-renderer-backgrounding',
  '--disable-popup-blocking',
  '--disable-back-forward-cache',
  '--js-flags=--expose-gc',
  ...(isRoot ? ['--no-sandbox'] : []),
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
  'dom.disable_open_during_load': false,
  'dom.min_background_timeout_value': 4,
  'dom.timeout.enable_budget_timer_throttling': false,
  'dom.timeout.defer_during_load': false,
  'dom.max_script_run_time': 0,
  'dom.testing.testutils.enabled': true,
}

const launchers = {
  chromium({ run, path, home, url }) {
    run(path, [...CHROMIUM_FLAGS, `--user-data-dir=${home}`, url])
  },
  firefox({ run, path, home, url }) {
    const lines = Object.entries(FIREFOX_PREFERENCES).map(
      (pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`,
    )
    writeFileSync(join(home, 'user.js'), lines.join('\n'))
    run(path, ['--headless', '--no-remote', '--profile', home, url])
  },
  async webkit({ run, path, url }) {
    const screen = run('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1280x900x24'])
    const [display] = await once(screen.stdout, 'data')
    run(path, ['--javascript-can-open-windows-automatically=true', '--enable-page-cache=false', url], {
      DISPLAY: `:${String(display).trim()}`,
      GDK_BACKEND: 'x11',
      NO_AT_BRIDGE: '1',
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    })
  },
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1))

/** Opens `url` in a browser with a temporary home. `onExit` gets its last output, if it ends unasked. */
export async function launchBrowser(name, url, onExit) {
  const home = mkdtempSync(join(tmpdir(), `rx-facade-${name}-`))
  const children = []
  let isClosed = false

  function run(command, args, env) {
    // In a process group of its own, so that its helpers end with it.
    const child = spawn(command, args, {
      detached: true,
      env: { ...process.env, HOME: home, TMPDIR: home, ...env },
    })
    let output = ''
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => (output = (output + text).slice(-2000)))
    child.on('exit', () => isClosed || onExit(output))
    children.push(child)
    return child
  }

  function close() {
    isClosed = true
    process.off('exit', close)
    for (const child of children.reverse()) {
      try {
        process.kill(-child.pid, child.spawnfile === 'Xvfb' ? 'SIGTERM' : 'SIGKILL')
      } catch {
        // It has ended already.
      }
    }
    rmSync(home, { recursive: true, force: true, maxRetries: 5 })
  }

  process.on('exit', close)
  await launchers[name]({ run, path: findBrowser(name), home, url })
  return { close }
}
