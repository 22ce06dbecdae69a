import { once } from 'node:events'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { extname, join, sep } from 'node:path'
import { PAGES, SITE } from './site.mjs'

const HOST = '127.0.0.1'
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.map': 'application/json',
}

/** The built files by URL path. No request touches the disk, so none can name a file outside the site. */
export function readSite() {
  const names = readdirSync(SITE, { recursive: true }).filter((name) => statSync(join(SITE, name)).isFile())
  return new Map(names.map((name) => [`/${name.replaceAll(sep, '/')}`, readFileSync(join(SITE, name))]))
}

function fileAt(pathname) {
  const page = PAGES.find(({ path, fallback }) =>
    fallback ? `${pathname}/`.startsWith(path) : pathname === path,
  )
  return page ? `/${page.file}` : pathname
}

function send(response, status, type, body) {
  response.writeHead(status, { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-cache' })
  response.end(body)
}

export const siteHandler = (files, api) => (request, response) => {
  const [pathname] = request.url.split('?')
  if (api && pathname.startsWith('/api/')) return api(request, response)
  const file = fileAt(pathname)
  if (files.has(file)) send(response, 200, TYPES[extname(file)] ?? 'text/plain', files.get(file))
  else send(response, 404, 'text/plain', 'Not found')
}

/**
 * Serves the built examples on loopback. `api(request, response)`, if given, answers everything under /api/.
 * With `orFreePort`, a port that is taken is no error.
 */
export async function serveExamples({ port = 0, orFreePort = false, api } = {}) {
  const server = createServer(siteHandler(readSite(), api))

  const listen = (wanted) => once(server.listen(wanted, HOST), 'listening')
  await listen(port).catch((error) => {
    if (error.code !== 'EADDRINUSE') throw error
    if (orFreePort) return listen(0)
    throw new Error(`Port ${port} is in use. Set PORT to another, or to 0 for any free one.`)
  })

  return {
    url: `http://${HOST}:${server.address().port}`,
    close() {
      server.closeAllConnections()
      server.close()
    },
  }
}
