import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { it } from 'node:test'

/** Runs the stages where there is no PATH, and so no Xvfb for WebKit. */
function run(context, stages, CI = '') {
  const cwd = mkdtempSync(join(tmpdir(), 'rx-facade-'))
  context.after(() => rmSync(cwd, { recursive: true }))
  const script = `import { runStages } from '${new URL('run-stages.mjs', import.meta.url)}'
    await runStages(${JSON.stringify(stages)})`
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '--eval', script], {
    cwd,
    env: { CI, PATH: cwd },
    encoding: 'utf8',
    timeout: 60_000,
  })
  return {
    status,
    lines: (stdout + stderr)
      .replace(/ \(\d+ s\)/g, '')
      .trim()
      .split('\n'),
  }
}

it('runs stages side by side, and one that needs them afterwards', (context) => {
  const meet = (own, other) => ({ command: `: > ${own}; until [ -f ${other} ]; do :; done; : > ${own}.done` })
  const { status, lines } = run(context, {
    last: { command: '[ -f a.done ] && [ -f b.done ]', after: ['a', 'b'] },
    a: meet('a', 'b'),
    b: meet('b', 'a'),
  })
  assert.deepEqual([status, ...lines.slice(-3)], [0, '== last: passed', '', 'Everything passed.'])
})

it('goes on after a failure, without what needs it, and prints the failure at the end', (context) => {
  const { status, lines } = run(context, {
    build: { command: 'echo broken >&2; exit 3' },
    size: { command: 'echo measured', after: ['build'] },
    lint: { command: 'echo linted' },
  })
  assert.deepEqual([status, lines.includes('linted'), lines.includes('measured')], [1, true, false])
  assert.deepEqual(lines.filter(Boolean).slice(-5), [
    '== build: FAILED',
    'broken',
    '== size: not run',
    'It needs "build".',
    'Did not pass: build, size.',
  ])
})

it('ends with what was skipped, by a stage or for want of its browser', (context) => {
  const { status, lines } = run(context, {
    safari: { command: 'exit 1', browser: 'webkit' },
    engines: { command: 'echo "SKIPPED: some. Get them."; echo "1 passed"' },
    later: { command: 'echo more', after: ['engines'] },
  })
  assert.deepEqual([status, lines.at(-3)], [0, 'What ran has passed, but not everything ran.'])
  assert.match(lines.at(-2), /^SKIPPED: safari\. It needs webkit.*apt-get install/)
  assert.equal(lines.at(-1), 'SKIPPED: some. Get them.')
})

it('fails in CI for want of a browser', (context) => {
  const { status, lines } = run(context, { safari: { command: 'exit 0', browser: 'webkit' } }, 'true')
  assert.deepEqual([status, lines.at(-1)], [1, 'Did not pass: safari.'])
})

it('fails when a stage waits for one that does not exist', (context) => {
  const { status, lines } = run(context, { size: { command: 'exit 0', after: ['biuld'] } })
  assert.equal(status, 1)
  assert.ok(lines.includes('Error: These stages wait for one that never runs: size.'))
})
