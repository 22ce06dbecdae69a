// Times lists of custom elements in Chromium, against the same elements subscribed by hand, and what watching the DOM
// costs unrelated changes. Run it from the repository's root, after `npm run build`.
import { chromium } from '@playwright/test'
import { cpus } from 'node:os'
import { chromiumLaunchOptions } from '../scripts/chromium.mjs'
import { buildElements, KINDS } from '../tests/lifecycle/elements/build-elements.mjs'
import { openBench, serveBench, startCpuClock } from './in-chromium.mjs'
import { median, printTable, round } from './tools.mjs'

const PASSES = Number(process.env.PASSES ?? 21)
const LENGTH = 5000
const CONTROL = 'by-hand'
const WAYS = {
  'bind-constructor': '`bind` in the constructor',
  'bind-hook': '`bind` in the connect hook',
  'subscribe-hook': '`subscribe` in the connect hook',
  'feature-hook': '`justSubscribe` in the connect hook',
}
const kinds = process.argv.length > 2 ? process.argv.slice(2) : KINDS
const STEPS = ['mount', 'reorder', 'remove']
const SUBTREE_SIZES = [1, 100]
const ROUNDS = 5000
// For ten times the elements, linear growth gives 10 and quadratic growth 100.
const MOST_GROWTH = 25

const server = await serveBench('bench/elements-page.mjs', buildElements('bench/stencil'))
const options = chromiumLaunchOptions()
const browser = await chromium.launch({ ...options, args: [...options.args, '--js-flags=--expose-gc'] })

/** Gives `work` a function that calls an export of elements-page.mjs, and one that also times it. */
async function inPage(kind, work) {
  const { page, call } = await openBench(browser, server.url)
  const busyMilliseconds = await startCpuClock(page)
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
  for (const input of inputs) await measure(input)
  for (let pass = 0; pass < PASSES; pass++) {
    for (const [index, input] of inputs.entries()) samples[index].push([await measure(input)].flat())
  }
  return samples.map((runs) => runs[0].map((_, column) => median(runs.map((run) => run[column]))))
}

/** The time of each step, for each `{ tag, length }`. They take turns in one page. */
function timeLists(kind, lists) {
  return inPage(kind, (call, time) =>
    medians(lists, async (list) => {
      await call('prepare')
      const times = []
      for (const step of STEPS) {
        times.push(await time(step, list))
        await call('check', step !== 'remove')
      }
      return times
    }),
  )
}

async function costRows(kind) {
  const lists = [CONTROL, ...Object.keys(WAYS)].map((tag) => ({ tag, length: LENGTH }))
  const [control, ...ours] = await timeLists(kind, lists)
  const cell = (time, step) => `${round(time)} (${(time / control[step]).toFixed(2)}x)`
  return [
    [kind, 'by hand', ...control.map(round)],
    ...Object.values(WAYS).map((way, index) => [kind, way, ...ours[index].map(cell)]),
  ]
}

async function growthRow(kind) {
  const lists = [1000, 10_000].map((length) => ({ tag: 'bind-hook', length }))
  const [small, large] = await timeLists(kind, lists)
  const growths = STEPS.map((_, step) => large[step] / small[step])
  if (Math.max(...growths) > MOST_GROWTH) process.exitCode = 1
  return [kind, ...growths.map((growth) => `${round(growth)}x`)]
}

function unrelatedRow(title, kind, tag, expectedObservers) {
  return inPage(kind, async (call, time) => {
    await call('prepare')
    await call('mount', { tag, length: 1 })
    await call('check', true)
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
  const costs = []
  for (const kind of kinds) costs.push(...(await costRows(kind)))
  console.log(`Milliseconds of CPU for ${round(LENGTH)} elements, and the ratio to subscribing by hand.\n`)
  printTable(['element', 'subscribes', ...STEPS], costs)

  const growths = []
  for (const kind of kinds) growths.push(await growthRow(kind))
  console.log(`The time for 10,000 elements over that for 1,000. More than ${MOST_GROWTH}x fails.\n`)
  printTable(['element', ...STEPS], growths)

  const unrelated = [
    await unrelatedRow('subscribed by hand (control)', 'plain', CONTROL, 0),
    await unrelatedRow('a Lit subscriber', 'lit', 'bind-hook', 0),
    await unrelatedRow('a lazy Stencil subscriber', 'stencil-lazy', 'bind-hook', 0),
    await unrelatedRow('a plain custom element that subscribes', 'plain', 'bind-hook', 1),
  ]
  console.log('Microseconds of CPU to insert and remove an unrelated subtree.\n')
  printTable(['on the page', 'observers', ...SUBTREE_SIZES.map((size) => `subtree of ${size}`)], unrelated)
} finally {
  await browser.close()
  server.close()
}
