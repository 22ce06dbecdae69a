// Needs no driver: the browser opens a loopback page, which posts its results and is told where to go next.
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { launchBrowser } from '../../scripts/browsers/launch.mjs'

const CONNECT = `
  const send = ((fetch) => async (message) => {
    const reply = await fetch('/runner/message', { method: 'POST', body: JSON.stringify(message) })
    const next = await reply.text()
    if (next) location.replace(next)
  })(fetch.bind(window))`

const FIRST_PAGE = `<!doctype html><script>${CONNECT}; send({ type: 'ready' })</script>`

const casePage = (settings) => `<!doctype html><html><head>
  <script>caseSettings = ${JSON.stringify(settings).replaceAll('<', '\\u003c')}</script>
  <script src="/runner/harness.js"></script></head><body>
  <script src="/runner/cases.js"></script>
  <script>{${CONNECT}; harness.runCases(send)}</script>`

/** Opens a browser. Call `show` after each 'ready' or 'done' message. */
export async function openBrowser(engine, { onMessage, onExit }) {
  let page
  let pageCount = 0
  // A page that has finished waits for this reply, which gives it the next address.
  let waitingReply

  async function receive(request, response) {
    const message = await json(request)
    if (message.type === 'ready' || message.type === 'done') waitingReply = response
    else response.end()
    onMessage(message)
  }

  const server = createServer((request, response) => {
    const path = request.url.split('?')[0]
    const reply = (type, text) =>
      response
        .writeHead(200, { 'content-type': `text/${type}; charset=utf-8`, 'cache-control': 'no-store' })
        .end(text)
    if (path === '/runner/message') receive(request, response).catch(() => response.destroy())
    else if (path === '/runner/first') reply('html', FIRST_PAGE)
    else if (page && path === '/runner/page') reply('html', casePage(page.settings))
    else if (page && path === '/runner/harness.js') reply('javascript', page.harness)
    else if (page && path === '/runner/cases.js') reply('javascript', page.cases)
    else if (page?.handle) page.handle(request, response)
    else response.writeHead(404).end()
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  server.unref()
  const browser = launchBrowser(engine, `http://127.0.0.1:${server.address().port}/runner/first`, onExit)

  return {
    show(next) {
      page = next
      waitingReply.end(`/runner/page?${++pageCount}`)
    },
    close() {
      browser.close()
      server.closeAllConnections()
      server.close()
    },
  }
}
