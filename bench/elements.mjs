// Times lists of custom elements in Chromium, with and without the library, and what watching the DOM costs
// unrelated changes. Run it from the repository's root, after `npm run build`.
import { chromium } from '@playwright/test'
import { build } from 'esbuild'
import { createServer } from 'node:http'
import { cpus } from 'node:os'
import { chromiumLaunchOptions } from '../scripts/chromium.mjs'
import { buildElements, KINDS } from '../tests/lifecycle/elements/build-elements.mjs'
import { median, printTable, round } from './tools.mjs'

const PASSES = Number(process.env.PASSES ?? 5)
const LENGTHS = [1000, 10_000]
const STEPS = ['mount', 'reorder', 'remove']
const SUBTREE_SIZES = [1, 100]
const ROUNDS = 5000
// For ten times the elements, linear growth gives 10 and quadratic growth 100.
const MOST_GROWTH = 25

const { outputFiles } = await build({
  entryPoints: ['bench/elements-page.mjs'],
  bundle: true,
  write: false,
  globalName: 'bench',
  tsconfigRaw: {},
  ...buildElements(),
})
const server = createServer((request, response) => {
  const isBundle = request.url === '/bench.js'
  response.setHeader('content-type', `text/${isBundle ? 'javascript' : 'html'}; charset=utf-8`)
  response.end(isBundle ? outputFiles[0].text : '<!doctype html><body><script src="/bench.js"></script>')
})
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
const options = chromiumLaunchOptions()
const browser = await chromium.launch({ ...options, args: [...options.args, '--js-flags=--expose-gc'] })

/** Gives `work` a function that calls an export of elements-page.mjs, and one that also times it. */
async function inPage(kind, work) {
  const page = await browser.newPage()
  await page.goto(`http://127.0.0.1:${server.address().port}`)
  const call = (...args) => page.evaluate(([name, argument]) => window.bench[name](argument), args)
  // The main thread's CPU time, which other programs disturb less than they do the clock.
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  const busyMilliseconds = async () => {
    const { metrics } = await session.send('Performance.getMetrics')
    return metrics.find(({ name }) => name === 'TaskDuration').value * 1000
  }
  const time = async (...args) => {
    const before = await busyMilliseconds()
    await call(...args)
    return (await busyMilliseconds()) - before
  }
  await call('defineElements', kind)
  const result = await work(call, time)
  await page.close()
  return result
}

/** Runs `measure` for each input in turn, pass after pass. Gives the medians of its figures for each input. */
async function medians(inputs, measure) {
  const samples = inputs.map(() => [])
  await measure(inputs[0])
  for (let pass = 0; pass < PASSES; pass++) {
    for (const [index, input] of inputs.entries()) samples[index].push([await measure(input)].flat())
  }
  return samples.map((runs) => runs[0].map((_, column) => median(runs.map((run) => run[column]))))
}

function timeLists(kind, withLibrary) {
  return inPage(kind, (call, time) =>
    medians(LENGTHS, async (length) => {
      await call('prepare', withLibrary)
      const times = []
      for (const step of STEPS) {
        times.push(await time(step, length))
        await call('expectLive', withLibrary && step !== 'remove' ? length : 0)
      }
      return times
    }),
  )
}

async function listRows(kind) {
  const [control, ours] = [await timeLists(kind, false), await timeLists(kind, true)]
  return STEPS.map((step, index) => {
    const cells = (times) => [times[0][index], times[1][index], times[1][index] / times[0][index]]
    const isLinear = cells(ours)[2] <= MOST_GROWTH
    if (!isLinear) process.exitCode = 1
    return [kind, step, ...[...cells(control), ...cells(ours)].map(round), isLinear ? 'yes' : 'NO']
  })
}

function unrelatedRow(title, kind, withLibrary, expectedObservers) {
  return inPage(kind, async (call, time) => {
    await call('prepare', withLibrary)
    await call('mount', 1)
    await call('expectLive', withLibrary ? 1 : 0)
    const measure = async (size) =>
      ((await time('changeUnrelated', { size, rounds: ROUNDS })) * 1000) / ROUNDS
    const times = await medians(SUBTREE_SIZES, measure)
    const observers = await call('countObservers')
    if (observers !== expectedObservers) throw new Error(`${title}: ${observers} observers are active.`)
    return [title, observers, ...times.flat().map(round)]
  })
}

try {
  console.log(`Chromium ${browser.version()}, ${cpus().length} x ${cpus()[0].model}, median of ${PASSES}\n`)
  const rows = []
  for (const kind of KINDS) rows.push(...(await listRows(kind)))
  console.log('Milliseconds of CPU. A control element subscribes to nothing; ours subscribes to one state.\n')
  const columns = (name) => [...LENGTHS.map((length) => `${name}, ${round(length)}`), 'growth']
  printTable(['element', 'step', ...columns('control'), ...columns('ours'), `at most ${MOST_GROWTH}x`], rows)

  const unrelated = [
    await unrelatedRow('no subscriber (control)', 'plain', false, 0),
    await unrelatedRow('a Lit subscriber', 'lit', true, 0),
    await unrelatedRow('a lazy Stencil subscriber', 'stencil-lazy', true, 0),
    await unrelatedRow('a plain custom element that subscribes', 'plain', true, 1),
  ]
  console.log('Microseconds of CPU to insert and remove an unrelated subtree.\n')
  printTable(['on the page', 'observers', ...SUBTREE_SIZES.map((size) => `subtree of ${size}`)], unrelated)
} finally {
  await browser.close()
  server.close()
}
