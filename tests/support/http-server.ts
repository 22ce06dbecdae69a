import { createServer } from 'node:http'
import { gzipSync } from 'node:zlib'

/** Each route gets the request's query. Any other path echoes the request. */
const routes = {
  /** Any status, content types and body. The body is encoded as `encoding` says. */
  reply(query, response) {
    if (query.has('type')) response.setHeader('Content-Type', query.getAll('type'))
    response.setHeader('X-Twice', ['a', 'b'])
    response.statusCode = Number(query.get('status') ?? 200)
    response.end(Buffer.from(query.get('body') ?? '', query.get('encoding') ?? 'utf8'))
  },
  gzip(_, response) {
    const body = gzipSync('a'.repeat(100_000))
    response.writeHead(200, {
      'content-type': 'text/plain',
      'content-encoding': 'gzip',
      'content-length': body.length,
    })
    response.end(body)
  },
  redirect: (query, response) =>
    response.writeHead(Number(query.get('status') ?? 307), { location: query.get('to') }).end(),
  loop: (_, response) => response.writeHead(302, { location: '/loop' }).end(),
  login: (_, response) => response.writeHead(204, { 'set-cookie': 'session=1' }).end(),
  /** The test answers, through `response`. */
  hold() {},
  /** Half of a reply. The test sends the rest, or not. */
  half(query, response) {
    response.writeHead(200, {
      'content-type': 'text/plain',
      // A browser would else hold the first bytes back, to guess their type.
      'x-content-type-options': 'nosniff',
      ...(query.has('chunked') ? {} : { 'content-length': 10 }),
    })
    response.write('hello')
  },
  drop: (_, response) => response.destroy(),
  truncate(_, response) {
    response.writeHead(200, { 'content-type': 'application/json', 'content-length': 10 })
    response.write('123', () => response.destroy())
  },
}

/**
 * Starts an API on loopback that allows any origin. `seen` holds its requests, preflights apart. `/stall` reads no
 * body until the test calls `read()`. With `pageUrl`, it also serves that server's page, from its own origin.
 */
export async function serveApi(pageUrl?) {
  const seen = []
  const preflights = []
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request
    const { pathname, searchParams } = new URL(`http://127.0.0.1${url}`)
    if (pageUrl && /^\/(page|fixture\.js|favicon\.ico)/.test(url)) {
      const page = await fetch(pageUrl + url)
      response.setHeader('content-type', page.headers.get('content-type'))
      return response.end(await page.text())
    }
    if (headers.origin && !searchParams.has('noCors')) {
      response.setHeader('access-control-allow-origin', headers.origin)
      response.setHeader('access-control-allow-credentials', 'true')
      response.setHeader('access-control-allow-headers', headers['access-control-request-headers'] ?? '')
    }
    response.setHeader('cache-control', 'no-store')
    if (method === 'OPTIONS') {
      preflights.push(url)
      return response.end()
    }

    const chunks = []
    const call = { method, url, headers, response, closedEarly: false, read }
    seen.push(call)
    response.on('close', () => (call.closedEarly = !response.writableFinished))
    function read() {
      request.on('data', (chunk) => chunks.push(chunk))
      request.on('end', () => {
        const route = routes[pathname.slice(1)]
        if (route) return route(searchParams, response)
        const body = Buffer.concat(chunks)
        const query = [...searchParams]
        response.setHeader('content-type', 'application/json')
        response.end(
          JSON.stringify({
            method,
            url,
            query,
            headers,
            size: body.length,
            text: body.toString('utf8', 0, 999),
          }),
        )
      })
    }
    if (pathname !== '/stall') read()
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    seen,
    preflights,
    close() {
      server.closeAllConnections()
      return new Promise((resolve) => server.close(resolve))
    },
  }
}
