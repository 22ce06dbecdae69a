// Makes the mistake as Vite's server rendering would, and prints the number of warnings. Argument: a config file, if any.
import { createServer } from 'vite'

const server = await createServer({
  configFile: process.argv[2] ?? false,
  logLevel: 'error',
  server: { middlewareMode: true, ws: false },
  optimizeDeps: { noDiscovery: true },
})
let count = 0
console.warn = () => count++
await server.ssrLoadModule('/mistake.mjs')
await server.close()
console.log(count)
