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
const LIBRARIES = ['rx-facade', 'zustand']
const MOST_RATIO = 1.5
const HELD_TO_IT = ['one row edited after a pause', 'one row edited, back to back']

const server = await serveBench('bench/persist-page.mjs', {
  // These give the clock its full precision.
  headers: { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' },
})
const browser = await chromium.launch(chromiumLaunchOptions())

async function measure(library, count, note) {
  const { page, call } = await openBench(browser, server.url)
  await call('open', { library })
  await call('replaceRows', count)
  for (const ms of await call('editRows', EDITS))
    note('one row edited after a pause, the first few times', ms)
  await call('editRows', WARM_UP_EDITS)
  for (const ms of await call('editRows', EDITS)) note('one row edited after a pause', ms)

  const busyMilliseconds = await startCpuClock(page)
  const before = await busyMilliseconds()
  note('saves in that burst (a count)', await call('burst'))
  note('a burst of 100 edits', (await busyMilliseconds()) - before)
  await page.waitForTimeout(300)
  note('every row replaced', await call('replaceRows', count))

  await page.reload()
  const { ms, rows, characters } = await call('open', { library })
  if (rows !== count) throw new Error(`${library} restored ${rows} rows of ${count}.`)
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
for (const count of [1000, 10_000]) {
  const samples = {}
  for (let pass = 0; pass < PASSES; pass++) {
    for (const library of pass % 2 ? LIBRARIES : LIBRARIES.toReversed()) {
      await measure(library, count, (workload, value) =>
        ((samples[workload] ??= {})[library] ??= []).push(value),
      )
    }
  }
  const rows = Object.entries(samples).map(([workload, byLibrary]) => {
    const [ours, theirs] = LIBRARIES.map((library) => median(byLibrary[library]))
    if (HELD_TO_IT.includes(workload) && ours / theirs > MOST_RATIO) misses.push(`${workload}, ${count} rows`)
    return [workload, round(ours), round(theirs), `${round(ours / theirs)}x`]
  })
  printTable([`${count.toLocaleString('en-US')} rows`, ...LIBRARIES, 'ours over theirs'], rows)
}
for (const miss of misses) console.log(`Over the target of ${MOST_RATIO}x: ${miss}.`)

await browser.close()
server.close()
