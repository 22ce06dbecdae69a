import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

/** Runs the project's own Vite as a dev server until the test ends. Resolves with its address. */
export async function startVite(project, context) {
  const { createServer } = await import(pathToFileURL(join(project, 'node_modules/vite/dist/node/index.js')))
  const server = await createServer({
    root: project,
    logLevel: 'error',
    server: { host: '127.0.0.1', port: 0 },
  })
  context.after(() => server.close())
  await server.listen()
  return server.resolvedUrls.local[0]
}
