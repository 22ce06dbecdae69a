// Runs the case files in each engine. tests/README.md lists the options.
import { availableParallelism } from 'node:os'
import { parseArgs } from 'node:util'
import { BROWSERS } from '../../scripts/browsers/find.mjs'
import { installBrowsers } from '../../scripts/browsers/install.mjs'
import { maySkip, skipNotice } from '../../scripts/skipping.mjs'
import { bundleHarness } from './bundle.mjs'
import { describeFailure } from './describe-failure.mjs'
import { EngineUnavailable } from './open-engine.mjs'
import { ENGINES, planPages } from './plan.mjs'
import { runEngine } from './run-engine.mjs'

function refuse(message) {
  console.error(message)
  process.exit(1)
}

const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    engine: { type: 'string', multiple: true },
    folder: { type: 'string', multiple: true, default: ['tests/lifecycle', 'tests/smoke'] },
    grep: { type: 'string', default: '' },
    timeout: { type: 'string', default: '30000' },
    patience: { type: 'string' },
  },
})
const unknown = options.engine?.find((engine) => !ENGINES.includes(engine))
if (unknown) refuse(`There is no engine "${unknown}". Choose from ${ENGINES.join(', ')}.`)
const timeoutMs = Number(options.timeout)
const patienceMs = Number(options.patience ?? timeoutMs / 2)
if (!(timeoutMs > 0 && patienceMs > 0)) refuse('--timeout and --patience take a number of milliseconds.')

const pages = (await Promise.all(options.folder.map(planPages)))
  .flat()
  .filter(({ file }) => !filters.length || filters.some((filter) => file.includes(filter)))
const pagesIn = (engine) => pages.filter((page) => page.settings.engine === engine)
const engines = (options.engine ?? ENGINES).filter((engine) => pagesIn(engine).length)
// Firefox takes longest, so it starts first.
engines.sort((a, b) => (b === 'firefox') - (a === 'firefox'))
installBrowsers(engines.filter((engine) => engine in BROWSERS))

const settings = { grep: options.grep, timeoutMs, patienceMs }
const harness = (await bundleHarness()).code
const results = []
const notices = []

function summarize(results) {
  const failed = results.filter(({ failures }) => failures.length).length
  return `${results.length - failed} passed, ${failed} failed`
}

async function runAndPrint(engine) {
  const start = performance.now()
  try {
    const own = await runEngine(engine, pagesIn(engine), { harness, settings })
    for (const result of own) if (result.failures.length) console.log(await describeFailure(result))
    console.log(`${engine}: ${summarize(own)}, in ${Math.round((performance.now() - start) / 1000)} s`)
    results.push(...own)
  } catch (error) {
    if (!(error instanceof EngineUnavailable)) throw error
    const why = `${error.message} ${BROWSERS[engine].advice}`
    if (maySkip && !options.engine) notices.push(skipNotice(`every case in ${engine}`, why))
    else {
      console.log(`FAIL [${engine}] ${why}\n`)
      results.push({ failures: [error] })
    }
  }
}

await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    while (engines.length) await runAndPrint(engines.shift())
  }),
)

for (const notice of notices) console.log(notice)
if (!results.length) console.log('No case was run.')
console.log(summarize(results))
process.exitCode = results.length && results.every(({ failures }) => !failures.length) ? 0 : 1
