// Times saving and restoring a list in Chromium's localStorage, against zustand's persist. Run it from the
// repository's root, after `npm run build`.
import { chromium } from '@playwright/test'
import { cpus } from 'node:os'
import { chromiumLaunchOptions } from '../scripts/chromium.mjs'
import { openBench, serveBench, startCpuClock } from './in-chromium.mjs'
import { median, printTable, round } from './tools.mjs'

const PASSES = Number(process.env.PASSES ?? 5)
const EDITS = 9
const WARM_UP_EDITS = 20
const LIBRARIES = ['persist', 'persistJson', 'zustand']
const LISTS = [
  { count: 10_000, fields: 3 },
  { count: 10_000, fields: 5 },
  { count: 1000, fields: 5 },
]
/** The most that `persist` may take, in multiples of zustand's time. */
const TARGETS = {
  'one row edited after a pause': 1.5,
  'one row edited, back to back': 1.5,
  restore: 5,
  'first edit after a restore': 4,
}

const server = await serveBench('bench/persist-page.mjs', {
  // These give the clock its full precision.
  headers: { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' },
})
const browser = await chromium.launch(chromiumLaunchOptions())

async function measure(library, list, note) {
  const { page, call } = await openBench(browser, server.url)
  await call('open', { library })
  await call('replaceRows', list)
  for (const ms of await call('editRows', EDITS))
    note('one row edited after a pause, the first few times', ms)
  await call('editRows', WARM_UP_EDITS)
  for (const ms of await call('editRows', EDITS)) note('one row edited after a pause', ms)

  const busyMilliseconds = await startCpuClock(page)
  const before = await busyMilliseconds()
  note('saves in that burst (a count)', await call('burst'))
  note('a burst of 100 edits', (await busyMilliseconds()) - before)
  await page.waitForTimeout(300)
  note('every row replaced', await call('replaceRows', list))

  await page.reload()
  const { ms, rows, characters } = await call('open', { library })
  if (rows !== list.count) throw new Error(`${library} restored ${rows} rows of ${list.count}.`)
  note('restore', ms)
  note('first edit after a restore', await call('editOneRow'))
  note('stored text (1,000 characters)', characters / 1000)

  await page.reload()
  await call('open', { library, delayMs: 0 })
  await call('editRows', WARM_UP_EDITS)
  for (const ms of await call('editRows', 3 * EDITS)) note('one row edited, back to back', ms)
  await page.close()
}

console.log(
  `Chromium ${browser.version()}, ${cpus()[0].model}. Median milliseconds, from ${PASSES} passes.\n`,
)
const misses = []
for (const list of LISTS) {
  const title = `${list.count.toLocaleString('en-US')} rows of ${list.fields} fields`
  const samples = {}
  for (let pass = 0; pass < PASSES; pass++) {
    for (const library of pass % 2 ? LIBRARIES : LIBRARIES.toReversed()) {
      await measure(library, list, (workload, value) =>
        ((samples[workload] ??= {})[library] ??= []).push(value),
      )
    }
  }
  const rows = Object.entries(samples).map(([workload, byLibrary]) => {
    const medians = LIBRARIES.map((library) => median(byLibrary[library]))
    const ratios = medians.slice(0, -1).map((ours) => ours / medians.at(-1))
    if (ratios[0] > TARGETS[workload]) misses.push(`${TARGETS[workload]}x: ${workload}, ${title}`)
    return [workload, ...medians.map((value) => round(value)), ...ratios.map((ratio) => `${round(ratio)}x`)]
  })
  printTable([title, ...LIBRARIES, 'persist over zustand', 'persistJson over zustand'], rows)
}
for (const miss of misses) console.log(`Over the target of ${miss}.`)

await browser.close()
server.close()
