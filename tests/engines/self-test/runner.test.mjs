import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, it } from 'node:test'
import { ENGINES } from '../plan.mjs'

function runCases(folder, args = [], env = {}) {
  const command = ['tests/engines/run.mjs', '--folder', `tests/engines/self-test/${folder}`, ...args]
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  })
  return { status, output: stdout + stderr, lastLine: stdout.trim().split('\n').at(-1) }
}

function tempFolder(context) {
  const folder = mkdtempSync(join(tmpdir(), 'rx-facade-'))
  context.after(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

describe('a faulty case', () => {
  const FAILURES = {
    'empty.cases.ts > (loading)': 'The file declares no case.',
    'faults.cases.ts > wrong value':
      'expected: {"live": [1, 0]}\n    received: {"live": [1, 2]}\n    at tests/engines/self-test/faults/faults.cases.ts:17',
    'faults.cases.ts > soft': 'expected 2 not to be 2',
    'faults.cases.ts > poll': 'received: "never"',
    'faults.cases.ts > no assertion': 'The case asserts nothing.',
    'faults.cases.ts > never ends': 'Timed out after 20 ms.',
    'faults.cases.ts > missing error': 'expected: ["never thrown"]',
    'faults.cases.ts > leak': 'objects still alive: expected 1',
    'faults.cases.ts > uncaught': 'Unexpected error: from a timer',
    'faults.cases.ts > rejection': 'Unexpected error: from a promise',
    'faults.cases.ts > console': 'Unexpected error: from the console',
    'throws.cases.ts > (loading)': 'Unexpected error: at import',
  }
  const { status, output } = runCases('faults', ['--patience', '200'])

  for (const engine of ENGINES) {
    it(
      `fails in ${engine}, with its reason`,
      { skip: output.includes(`SKIPPED: every case in ${engine}`) },
      () => {
        const reports = output.split(/^(?=FAIL|\S+: \d+ passed)/m)
        for (const [name, reason] of Object.entries(FAILURES)) {
          const heading = `FAIL [${engine}] tests/engines/self-test/faults/${name}\n`
          const report = reports.find((text) => text.startsWith(heading))
          assert.ok(report?.includes(reason), `${heading}should say: ${reason}\nbut says: ${report}`)
        }
        assert.match(output, new RegExp(`^${engine}: 4 passed, 12 failed`, 'm'))
        assert.equal(status, 1)
      },
    )
  }
})

it('fails a page that stops reporting, then runs each variant of each build of the next file', () => {
  const { status, output, lastLine } = runCases('stuck', ['--timeout', '3000'])
  assert.match(output, /> loops for ever\n {2}The page reported nothing for 9000 ms/)
  assert.deepEqual(output.match(/(?<=received: ).*/g), [
    '["red", "new", true]',
    '["blue", "new", true]',
    '["red", "old", false]',
    '["blue", "old", false]',
  ])
  assert.deepEqual([status, lastLine], [1, '0 passed, 5 failed'])
})

it('fails when the filters leave no case', () => {
  for (const filter of [['--grep', 'no such case'], ['no such file']]) {
    const { status, output } = runCases('passing', ['--engine', 'jsdom', ...filter])
    assert.match(output, /No case was run/)
    assert.equal(status, 1)
  }
})

describe('on a machine with no WebKit and a broken Firefox', () => {
  /** Its `apt-get` only notes what it was asked. */
  function runThere(context, env, args) {
    const [bin, temp] = [tempFolder(context), tempFolder(context)]
    const script = (name, text) => writeFileSync(join(bin, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 })
    script('firefox', 'echo "libgtk is missing" >&2; exit 1')
    script('apt-get', `echo "$@" >> '${bin}/apt.log'`)
    writeFileSync(join(bin, 'apt.log'), '')
    const result = runCases('passing', args, { PATH: bin, TMPDIR: temp, FIREFOX_PATH: '', ...env })
    assert.deepEqual(readdirSync(temp), [])
    return { ...result, aptLog: readFileSync(join(bin, 'apt.log'), 'utf8') }
  }

  it('passes, and says what it skipped and how to get it', (context) => {
    const { status, output, lastLine } = runThere(context, { CI: '' })
    assert.match(
      output,
      /^SKIPPED: every case in webkit\. It is not installed\..*apt-get install webkit2gtk/m,
    )
    assert.match(
      output,
      /^SKIPPED: every case in firefox\. It does not start\..*libgtk is missing.*FIREFOX_PATH/m,
    )
    assert.deepEqual([status, lastLine], [0, '1 passed, 0 failed'])
  })

  it('fails in CI, after trying to install the missing one if it is root', (context) => {
    const { status, output, lastLine, aptLog } = runThere(context, { CI: 'true' })
    assert.equal(aptLog, process.getuid() === 0 ? 'update\ninstall -y webkit2gtk-driver xvfb\n' : '')
    assert.match(output, /^FAIL \[webkit\] It is not installed/m)
    assert.doesNotMatch(output, /SKIPPED/)
    assert.deepEqual([status, lastLine], [1, '1 passed, 2 failed'])
  })

  it('fails for an engine that was asked for by name', (context) => {
    const { status, lastLine } = runThere(context, { CI: '' }, ['--engine', 'webkit', '--engine', 'jsdom'])
    assert.deepEqual([status, lastLine], [1, '1 passed, 1 failed'])
  })

  it('refuses a setting that names no file', (context) => {
    const { status, output } = runThere(context, { CI: '', FIREFOX_PATH: '/no/firefox' })
    assert.match(output, /FIREFOX_PATH is "\/no\/firefox", which does not exist/)
    assert.equal(status, 1)
  })
})
