import { setTimeout as sleep } from 'node:timers/promises'
import { createAccount } from './account.mjs'
import { ELEMENTS } from './elements.mjs'
import { Refusal, send } from './messages.mjs'

const MAX_QUERY_LENGTH = 100

function search(_request, { searchParams }) {
  const query = (searchParams.get('q') ?? '').trim().toLowerCase()
  if (query.length > MAX_QUERY_LENGTH) {
    throw new Refusal(400, `A search can have at most ${MAX_QUERY_LENGTH} characters.`)
  }
  const matches = ({ name, symbol, family }) =>
    name.toLowerCase().includes(query) || symbol.toLowerCase() === query || ` ${family}`.includes(` ${query}`)
  return { body: ELEMENTS.filter(matches) }
}

function findElement(_request, { pathname }) {
  const element = ELEMENTS.find(({ number }) => pathname === `/api/elements/${number}`)
  if (!element) throw new Refusal(404, `There is no such element here. Try 1 to ${ELEMENTS.length}.`)
  return { body: element }
}

/**
 * The catalogue's API, and those of `board` and `invoices` if given, as a listener for requests under /api/. `delayMs`
 * holds every reply back.
 */
export function createApi({ delayMs = 0, board, invoices } = {}) {
  const account = createAccount()
  const routes = [
    [/^\/api\/elements$/, { GET: search }],
    [/^\/api\/elements\//, { GET: findElement }],
    [/^\/api\/session$/, { GET: account.whoIsThis, POST: account.logIn, DELETE: account.logOut }],
    [/^\/api\/picture$/, { GET: account.getPicture, PUT: account.putPicture }],
    ...(board?.routes ?? []),
    ...(invoices?.routes ?? []),
  ]

  async function answer(request) {
    const url = new URL(request.url, 'http://localhost')
    const [, handlers] = routes.find(([pattern]) => pattern.test(url.pathname)) ?? []
    if (!handlers) throw new Refusal(404, 'The API has nothing at this address.')
    if (handlers[request.method]) return handlers[request.method](request, url)
    const allow = Object.keys(handlers).join(', ')
    return { status: 405, headers: { allow }, body: { message: `This address takes only ${allow}.` } }
  }

  return async (request, response) => {
    const reply = await answer(request).catch((error) => {
      if (error instanceof Refusal) return { status: error.status, body: { message: error.message } }
      // A cancelled upload is no fault.
      if (error.code !== 'ECONNRESET') console.error(error)
      return { status: 500, body: { message: 'The server had a problem.' } }
    })
    // A browser reads no reply until it has sent its whole body.
    request.resume()
    await sleep(delayMs)
    if (reply.stream) reply.stream(response)
    else send(response, reply)
  }
}
