// Measures the issue board's frames in Chromium, against the real server at 200 changes a second. Run it from the
// repository's root, after `npm run build`.
import { chromium } from '@playwright/test'
import { cpus } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { createBoard } from '../examples/api/board/index.mjs'
import { createApi } from '../examples/api/index.mjs'
import { chromiumLaunchOptions } from '../scripts/chromium.mjs'
import { buildExamples } from '../scripts/examples/build.mjs'
import { serveExamples } from '../scripts/examples/serve.mjs'
import { startCpuClock } from './in-chromium.mjs'
import { printTable, round } from './tools.mjs'

const SECONDS = Number(process.env.DURATION ?? 6)
const VIEWPORT = { width: 1280, height: 800 }
/** An interval this long has missed a refresh of a 60 Hz screen. */
const LATE_MS = 25
const KEY_MS = 120
const TYPED = 'export dark'

async function scroll(page, signal) {
  await page.mouse.move(VIEWPORT.width / 2, VIEWPORT.height / 2)
  const session = await page.context().newCDPSession(page)
  const turnWheel = { x: 600, y: 400, yDistance: -2000, speed: 2000, gestureSourceType: 'mouse' }
  while (!signal.aborted) await session.send('Input.synthesizeScrollGesture', turnWheel)
  const offset = await page.getByRole('grid').evaluate((grid) => grid.scrollTop)
  if (offset < 2000) throw new Error(`The list scrolled by only ${offset} pixels.`)
}

/** Types and erases, so that the list goes between all rows and a few. */
async function type(page, signal) {
  await page.getByRole('searchbox').focus()
  const keys = [...TYPED, ...Array(TYPED.length).fill('Backspace')]
  for (let count = 0; !signal.aborted; count++) {
    await Promise.all([page.keyboard.press(keys[count % keys.length]), sleep(KEY_MS)])
  }
}

const WORKLOADS = [
  // Under this sort each change moves a row to the top, and so moves every row in sight.
  { name: 'at rest, by last update', sort: 'Last updated' },
  { name: 'scrolling, by priority', sort: 'Priority', act: scroll },
  { name: 'typing, by priority', sort: 'Priority', act: type },
  { name: 'typing, by title', sort: 'Title', act: type },
]

/** Runs in the page. */
async function recordFrames({ board }, seconds) {
  const nextFrame = () => new Promise(requestAnimationFrame)
  const times = [await nextFrame()]
  const changesBefore = board.feed.state.get().changeCount
  while (times.at(-1) - times[0] < seconds * 1000) times.push(await nextFrame())
  return { times, changes: board.feed.state.get().changeCount - changesBefore }
}

async function measure(browser, url, view, { name, sort, act }) {
  const page = await browser.newPage({ viewport: VIEWPORT })
  await page.goto(`${url}/board/${view}/`)
  await page.locator('.row').first().waitFor()
  await page.getByLabel('Sort by').selectOption(sort)
  await sleep(1000)

  const busyMilliseconds = await startCpuClock(page)
  const root = await page.locator(`${view}-board`).elementHandle()
  const stop = new AbortController()
  const busyBefore = await busyMilliseconds()
  const acting = act?.(page, stop.signal)
  const { times, changes } = await root.evaluate(recordFrames, SECONDS)
  const busy = (await busyMilliseconds()) - busyBefore
  stop.abort()
  await acting
  await page.close()

  const intervals = times.slice(1).map((time, index) => time - times[index])
  const sorted = intervals.toSorted((a, b) => a - b)
  const percentile = (share) => round(sorted[Math.ceil(sorted.length * share) - 1])
  const seconds = (times.at(-1) - times[0]) / 1000
  const lateShare = intervals.filter((ms) => ms > LATE_MS).length / intervals.length
  return [
    `${view}, ${name}`,
    round(intervals.length / seconds),
    ...[0.95, 0.99, 1].map(percentile),
    `${round(100 * lateShare)}%`,
    round(busy / intervals.length),
    round(changes / seconds),
  ]
}

await buildExamples()
const site = await serveExamples({ api: createApi({ board: createBoard() }) })
const browser = await chromium.launch(chromiumLaunchOptions())
try {
  const rows = []
  for (const view of ['stencil', 'lit']) {
    for (const workload of WORKLOADS) rows.push(await measure(browser, site.url, view, workload))
  }
  console.log(`Chromium ${browser.version()}, ${cpus()[0].model}. ${SECONDS} seconds each, times in ms.\n`)
  printTable(
    ['10,000 rows', 'frames/s', 'p95', 'p99', 'worst', 'late', 'main thread/frame', 'changes/s'],
    rows,
  )
} finally {
  await browser.close()
  site.close()
}
