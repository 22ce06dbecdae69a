// Runs the case files in each engine: node tests/engines/run.mjs [--engine name]... [--grep text] [file filter]...
import { availableParallelism } from 'node:os'
import { parseArgs } from 'node:util'
import { bundleHarness } from './bundle.mjs'
import { describeFailure } from './describe-failure.mjs'
import { ENGINES, planPages } from './plan.mjs'
import { runEngine } from './run-engine.mjs'

const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    engine: { type: 'string', multiple: true, default: ENGINES },
    folder: { type: 'string', multiple: true, default: ['tests/lifecycle', 'tests/smoke'] },
    grep: { type: 'string', default: '' },
    timeout: { type: 'string', default: '30000' },
  },
})
const unknown = options.engine.find((engine) => !ENGINES.includes(engine))
if (unknown) throw new Error(`There is no engine "${unknown}". Choose from ${ENGINES.join(', ')}.`)

const pages = (await Promise.all(options.folder.map(planPages)))
  .flat()
  .filter(({ file }) => !filters.length || filters.some((filter) => file.includes(filter)))
const timeoutMs = Number(options.timeout)
const settings = { grep: options.grep, timeoutMs, patienceMs: timeoutMs / 3 }
const harness = (await bundleHarness()).code
const results = []

function summarize(results) {
  const failed = results.filter(({ failures }) => failures.length).length
  return `${results.length - failed} passed, ${failed} failed`
}

async function runAndPrint(engine) {
  const ownPages = pages.filter((page) => page.settings.engine === engine)
  if (!ownPages.length) return
  const own = []
  const start = performance.now()
  await runEngine(engine, ownPages, { harness, settings, onResult: (result) => own.push(result) })
  for (const result of own) if (result.failures.length) console.log(await describeFailure(result))
  console.log(`${engine}: ${summarize(own)}, in ${Math.round((performance.now() - start) / 1000)} s`)
  results.push(...own)
}

const waiting = [...options.engine]
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    while (waiting.length) await runAndPrint(waiting.shift())
  }),
)

if (!results.length) console.log('No case was run.')
console.log(summarize(results))
process.exitCode = results.length && results.every(({ failures }) => !failures.length) ? 0 : 1
