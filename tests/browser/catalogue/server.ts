import { expect } from '@playwright/test'

const FAULTS = {
  fail: (response) => response.writeHead(500, { 'content-type': 'text/html' }).end('<h1>Oops</h1>'),
  garble: (response) => response.writeHead(200, { 'content-type': 'application/json' }).end('[{"na'),
  drop: (response) => response.destroy(),
  dropMidway(response) {
    response.writeHead(200, { 'content-type': 'application/json', 'content-length': 100 })
    response.write('[{"na', () => response.destroy())
  },
}

/** The built site and the real API, behind a gate. A call is named by its request line: `GET /api/session`. */
export async function startServer() {
  // Tests load as CommonJS, so an ES module needs import().
  const { serveExamples } = await import('../../../scripts/examples/serve.mjs')
  const { createApi } = await import('../../../examples/api/index.mjs')
  let api = createApi()
  const rules = new Map()
  const calls: string[] = []
  const closedEarly: string[] = []

  const site = await serveExamples({
    api(request, response) {
      const call = `${request.method} ${request.url}`
      calls.push(call)
      response.on('close', () => response.writableEnded || closedEarly.push(call))
      const pass = () => api(request, response)
      if (rules.has(call)) rules.get(call)(response, pass, request)
      else pass()
    },
  })

  return {
    ...site,
    /** The calls that were closed before their reply was sent. */
    closedEarly,
    callsTo: (start: string) => calls.filter((call) => call.startsWith(start)),
    forgetSessions: () => (api = createApi()),

    /** Leaves this call unanswered until `release`. */
    hold(call: string) {
      const waiting: (() => Promise<void>)[] = []
      rules.set(call, (_response, pass) => waiting.push(pass))
      return {
        arrival: () => expect.poll(() => waiting.length, `${call} arrives`).toBeGreaterThan(0),
        async release() {
          rules.delete(call)
          await Promise.all(waiting.map((pass) => pass()))
        },
      }
    },

    /** Spoils this call until the returned function is called. Chromium repeats a call that was dropped once. */
    spoil(call: string, fault: keyof typeof FAULTS) {
      rules.set(call, (response, _pass, request) => request.resume().on('end', () => FAULTS[fault](response)))
      return () => rules.delete(call)
    },
  }
}
