import { openBrowser } from './browser-host.mjs'
import { TEST_DOMS } from './plan.mjs'
import { openTestDom } from './test-dom-host.mjs'

/** Runs pages in one engine. An engine that hangs or dies fails that page, and is started again for the next. */
export async function runEngine(engine, pages, { harness, settings, onResult }) {
  const open = TEST_DOMS.includes(engine) ? openTestDom : openBrowser
  const queue = [...pages]
  let host
  let listener

  const runPage = (page, { code, handle }) =>
    new Promise((resolve, reject) => {
      let running = '(loading)'
      let watchdog
      const stop = (message) => {
        clearTimeout(watchdog)
        reject(Object.assign(new Error(message), { running }))
      }
      const allow = (limitMs = 0) => {
        clearTimeout(watchdog)
        // Beyond the page's own timer, which cannot fire while the page is stuck.
        watchdog = setTimeout(stop, limitMs + 2 * settings.timeoutMs, 'The page stopped reporting.')
      }
      listener = {
        onExit: (output) => stop(`The engine exited. ${output}`),
        onMessage({ type, name, limitMs, failures }) {
          allow(limitMs)
          if (type === 'start') running = name
          else if (type === 'result') onResult({ page, name, failures })
          else if (type === 'needs fresh page')
            queue.push({ ...page, settings: { ...page.settings, only: name } })
          else resolve(clearTimeout(watchdog))
        },
      }
      allow()
      host.show({ harness, cases: code, handle, settings: { ...settings, ...page.settings } })
    })

  for (const page of queue) {
    try {
      const prepared = await page.prepare()
      host ??= await open(engine, {
        onMessage: (message) => listener.onMessage(message),
        onExit: (output) => listener.onExit(output),
      })
      await runPage(page, prepared)
    } catch ({ message, running = '(loading)' }) {
      onResult({ page, name: running, failures: [{ message }] })
      await host?.close()
      host = undefined
    }
  }
  await host?.close()
}
