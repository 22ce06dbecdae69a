import { BROWSERS, findBrowser } from '../../scripts/browsers/find.mjs'
import { openBrowser } from './browser-host.mjs'
import { openTestDom } from './test-dom-host.mjs'

const START_LIMIT_MS = 90_000

export class EngineUnavailable extends Error {}

/** Starts an engine. Its `next` gives the page's next message, or throws if the engine has died or hangs. */
export async function openEngine(name) {
  const isBrowser = name in BROWSERS
  if (isBrowser && !findBrowser(name)) throw new EngineUnavailable('It is not installed.')

  const inbox = []
  let wake = () => {}
  const onMessage = (message) => wake(inbox.push(message))
  const onExit = (output) => onMessage(new Error(`The engine exited: ${output}`))
  const host = await (isBrowser ? openBrowser : openTestDom)(name, { onMessage, onExit })

  async function next(limitMs) {
    const timer = setTimeout(onMessage, limitMs, new Error(`The page reported nothing for ${limitMs} ms.`))
    if (!inbox.length) await new Promise((resolve) => (wake = resolve))
    clearTimeout(timer)
    const message = inbox.shift()
    if (message instanceof Error) throw message
    return message
  }

  try {
    await next(START_LIMIT_MS)
  } catch (error) {
    await host.close()
    throw isBrowser
      ? new EngineUnavailable(`It does not start. ${error.message.replace(/\s+/g, ' ')}`)
      : error
  }
  return { ...host, next }
}
