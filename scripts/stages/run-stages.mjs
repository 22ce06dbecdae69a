import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { BROWSERS, findBrowser } from '../browsers/find.mjs'
import { maySkip, skipNotice, skipNoticesIn } from '../skipping.mjs'

// Most stages keep two cores busy at times, and wait for a browser or the registry at others.
const AT_ONCE = Math.max(2, Math.floor(availableParallelism() / 2))

const secondsSince = (start) => `${Math.round((performance.now() - start) / 1000)} s`

async function runStage(name, { command, browser }) {
  if (browser && !findBrowser(browser)) {
    const why = `It needs ${browser}, which is not installed. ${BROWSERS[browser].advice}`
    return maySkip ? { status: 'skipped', output: skipNotice(name, why) } : { status: 'FAILED', output: why }
  }
  const start = performance.now()
  const child = spawn(command, { shell: true, stdio: ['ignore', 'pipe', 'pipe'] })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => (output += text))
  }
  const [code] = await once(child, 'close')
  return { status: code === 0 ? 'passed' : 'FAILED', output, time: secondsSince(start) }
}

/** Starts each stage, in the order given, when there is room and the stages in its `after` have passed. */
async function schedule(stages, onEnd) {
  const waiting = new Set(Object.keys(stages))
  const running = new Map()
  const results = new Map()

  async function runOrBlock(name) {
    const blocker = stages[name].after?.find((other) => results.get(other).status !== 'passed')
    const result = await (blocker
      ? { status: 'not run', output: `It needs "${blocker}".` }
      : runStage(name, stages[name]))
    results.set(name, result)
    running.delete(name)
    onEnd(name, result)
  }

  while (waiting.size || running.size) {
    const ready = [...waiting].find((name) => (stages[name].after ?? []).every((other) => results.has(other)))
    if (ready && running.size < AT_ONCE) {
      waiting.delete(ready)
      running.set(ready, runOrBlock(ready))
    } else if (running.size) await Promise.race(running.values())
    else throw new Error(`These stages wait for one that never runs: ${[...waiting].join(', ')}.`)
  }
  return [...results]
}

/**
 * Runs `{ [name]: { command, after?, browser? } }` side by side, and sets the exit code. The output ends with
 * the failures, and then with what was skipped. `isQuiet` leaves out the output of stages that pass.
 */
export async function runStages(stages, { isQuiet = false } = {}) {
  const start = performance.now()
  const heading = (name, { status, time }) => `== ${name}: ${status}${time ? ` (${time})` : ''}`
  console.log(`Running: ${Object.keys(stages).join(', ')}.`)
  const results = await schedule(stages, (name, result) => {
    console.log(heading(name, result))
    if (result.status === 'passed' && !isQuiet && result.output.trim())
      console.log(`${result.output.trim()}\n`)
  })

  const failures = results.filter(([, { status }]) => status === 'FAILED' || status === 'not run')
  for (const [name, result] of failures) console.log(`\n${heading(name, result)}\n${result.output.trim()}`)
  const notices = results.flatMap(([, { output }]) => skipNoticesIn(output))
  const success = notices.length ? 'What ran has passed, but not everything ran' : 'Everything passed'
  const verdict = failures.length ? `Did not pass: ${failures.map(([name]) => name).join(', ')}` : success
  console.log(`\n${verdict} (${secondsSince(start)}).`)
  for (const notice of notices) console.log(notice)
  process.exitCode = failures.length ? 1 : 0
}
