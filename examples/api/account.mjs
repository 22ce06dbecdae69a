import { randomUUID } from 'node:crypto'
import { readBytes, readJson, Refusal } from './messages.mjs'

const NAME = 'demo'
const PASSWORD = 'demo'
const MAX_SESSIONS = 100
const MAX_PICTURE_MB = 5
/** How a file of each type begins, in hex. */
const SIGNATURES = { 'image/png': '89504e470d0a1a0a', 'image/jpeg': 'ffd8ff' }

const tokenOf = (request) => /(?:^|; )catalogue=([\w-]+)/.exec(request.headers.cookie ?? '')?.[1]
const cookie = (value) => ({ 'set-cookie': `catalogue=${value}; Path=/api; HttpOnly; SameSite=Strict` })

/** The handlers of the one account. Its sessions and its picture live in memory. */
export function createAccount() {
  const sessions = new Set()
  let picture

  const user = () => ({ name: NAME, pictureUrl: picture && `/api/picture?version=${picture.version}` })

  function requireLogin(request) {
    if (!sessions.has(tokenOf(request))) throw new Refusal(401, 'You are not logged in any more.')
  }

  return {
    whoIsThis: (request) => ({ body: sessions.has(tokenOf(request)) ? user() : null }),

    async logIn(request) {
      const { name, password } = Object(await readJson(request))
      if (![name, password].every((value) => value && typeof value === 'string')) {
        throw new Refusal(400, 'Enter a name and a password.')
      }
      if (name !== NAME || password !== PASSWORD) throw new Refusal(401, 'The name or the password is wrong.')
      const token = randomUUID()
      sessions.add(token)
      if (sessions.size > MAX_SESSIONS) sessions.delete(sessions.values().next().value)
      return { headers: cookie(token), body: user() }
    },

    logOut(request) {
      sessions.delete(tokenOf(request))
      return { status: 204, headers: cookie('; Max-Age=0') }
    },

    getPicture(request) {
      requireLogin(request)
      if (!picture) throw new Refusal(404, 'There is no picture yet.')
      return { headers: { 'content-type': picture.type }, body: picture.bytes }
    },

    async putPicture(request) {
      requireLogin(request)
      const bytes = await readBytes(request, MAX_PICTURE_MB * 1e6, `The file is over ${MAX_PICTURE_MB} MB.`)
      const start = bytes.toString('hex', 0, 8)
      const type = Object.keys(SIGNATURES).find((candidate) => start.startsWith(SIGNATURES[candidate]))
      if (!type) throw new Refusal(415, 'The file is not a PNG or JPEG picture.')
      picture = { type, bytes, version: randomUUID() }
      return { body: user() }
    },
  }
}
