import { build } from 'esbuild'
import { createServer } from 'node:http'

/**
 * Bundles a fixture against the built packages and serves it on loopback. Every path gives the same page,
 * which loads the bundle; the fixture's exports are `window.fixture`.
 */
export async function serveFixture(entry, { body = '', ...esbuildOptions } = {}) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    globalName: 'fixture',
    jsx: 'automatic',
    // Without the repository's `paths`, so that imports resolve as they do for users.
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
    ...esbuildOptions,
  })
  const server = createServer((request, response) => {
    const isBundle = request.url === '/fixture.js'
    response.setHeader('content-type', `text/${isBundle ? 'javascript' : 'html'}; charset=utf-8`)
    response.end(
      isBundle ? outputFiles[0].text : `<!doctype html><body>${body}<script src="/fixture.js"></script>`,
    )
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections()
      server.close()
    },
  }
}
