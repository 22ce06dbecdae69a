import { openEngine } from './open-engine.mjs'

/** Yields the result of each case of a page. A case that asks for a page of its own adds one to `queue`. */
async function* runPage(engine, page, { harness, settings, queue }) {
  let running = { name: '(loading)', limitMs: 0 }
  try {
    const { code, handle } = await page.prepare()
    engine.show({ harness, cases: code, handle, settings: { ...settings, ...page.settings } })
    for (;;) {
      // Beyond the page's own timer, which cannot fire while the page is stuck.
      const { type, name, limitMs, failures } = await engine.next(running.limitMs + 2 * settings.timeoutMs)
      if (type === 'done') return
      if (type === 'start') running = { name, limitMs }
      else if (type === 'result') yield { page, name, failures }
      else queue.push({ ...page, settings: { ...page.settings, only: name } })
    }
  } catch ({ message }) {
    yield { page, name: running.name, failures: [{ message }], needsRestart: true }
  }
}

/** Runs pages in one engine. An engine that hangs or dies fails that page, and is started again for the next. */
export async function runEngine(name, pages, options) {
  const queue = [...pages]
  const results = []
  let engine = await openEngine(name)
  for (const page of queue) {
    if (results.at(-1)?.needsRestart) {
      await engine.close()
      // Whatever goes wrong now is no reason to skip an engine whose case has failed.
      engine = await openEngine(name).catch(({ message }) => Promise.reject(new Error(message)))
    }
    for await (const result of runPage(engine, page, { ...options, queue })) results.push(result)
  }
  await engine.close()
  return results
}
