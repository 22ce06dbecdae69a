// What the benchmarks that run in Chromium share.
import { build } from 'esbuild'
import { createServer } from 'node:http'

/** Bundles a module against the built packages, and serves it on loopback. Its exports are `window.bench`. */
export async function serveBench(entry, { headers = {}, ...esbuildOptions } = {}) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    globalName: 'bench',
    tsconfigRaw: {},
    ...esbuildOptions,
  })
  const server = createServer((request, response) => {
    const isBundle = request.url === '/bench.js'
    const type = `text/${isBundle ? 'javascript' : 'html'}; charset=utf-8`
    response.writeHead(200, { ...headers, 'content-type': type })
    response.end(isBundle ? outputFiles[0].text : '<!doctype html><body><script src="/bench.js"></script>')
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close() }
}

/** Gives a new page at `url`, and a function that calls one of its exports by name. */
export async function openBench(browser, url) {
  const page = await browser.newPage()
  await page.goto(url)
  const call = (...args) => page.evaluate(([name, argument]) => window.bench[name](argument), args)
  return { page, call }
}

/** Gives a function that reads the main thread's CPU time, which other programs disturb less than the clock. */
export async function startCpuClock(page) {
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  return async () => {
    const { metrics } = await session.send('Performance.getMetrics')
    return metrics.find(({ name }) => name === 'TaskDuration').value * 1000
  }
}
