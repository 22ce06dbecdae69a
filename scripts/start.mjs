// Builds the examples, serves them on this machine only, and prints their addresses. PORT sets the port.
import { createBoard } from '../examples/api/board/index.mjs'
import { createApi } from '../examples/api/index.mjs'
import { createInvoices } from '../examples/api/invoices.mjs'
import { buildExamples } from './examples/build.mjs'
import { serveExamples } from './examples/serve.mjs'
import { PAGES } from './examples/site.mjs'

const DEFAULT_PORT = 4280

function portOptions(setting) {
  if (!setting) return { port: DEFAULT_PORT, orFreePort: true }
  if (/^\d+$/.test(setting) && Number(setting) <= 65535) return { port: Number(setting) }
  throw new Error(`PORT is "${setting}". Set it to a whole number from 0 to 65535, or leave it unset.`)
}

try {
  const options = portOptions(process.env.PORT)
  console.log('Building the examples...')
  await buildExamples()
  // Slow enough for the loading states to be seen.
  const api = createApi({ delayMs: 300, board: createBoard(), invoices: createInvoices() })
  const { url } = await serveExamples({ ...options, api })
  console.log(`\n${PAGES.map(({ title, path }) => `  ${title}: ${url}${path}`).join('\n')}\n`)
  console.log('Press Ctrl+C to stop.')
} catch (error) {
  console.error(error.message)
  process.exitCode = 1
}
