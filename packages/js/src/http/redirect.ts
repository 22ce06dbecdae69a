import type { OutgoingRequest } from './types'
import { originOf } from './url'

const MAX_REDIRECTS = 20
/** Headers that describe the content, and say nothing of the caller. */
const HARMLESS = /^(accept|content|if)(-|$)|^(range|cache-control|user-agent)$/

/**
 * The `fetch` options that keep custom headers from following a redirect to another origin. The platform drops
 * `authorization` there by itself, and passes on all others.
 */
export function redirectPolicy({ url, headers, redirect }: OutgoingRequest): RequestInit {
  const isCustom = (name: string): boolean => name !== 'authorization' && !HARMLESS.test(name)
  if (redirect === 'follow' || !Object.keys(headers).some(isCustom)) return {}
  // A server can see where a redirect leads. A browser hides that, and can only refuse it.
  if (!globalThis.location) return { redirect: 'manual' }
  return originOf(new URL(url, location.href)) === globalThis.origin
    ? { mode: 'same-origin' }
    : { redirect: 'error' }
}

/** The request that a redirect asks for, by the rules of `fetch`; `undefined` if the reply is no redirect. */
export function redirected<Body>(
  request: OutgoingRequest<Body>,
  { status, headers: replyHeaders }: Response,
  count: number,
): OutgoingRequest<Body> | undefined {
  const target = replyHeaders.get('location')
  if (target === null || ![301, 302, 303, 307, 308].includes(status)) return undefined
  // A header holds one character for each byte, and Node's `fetch` reads those of a Location as UTF-8.
  const bytes = Uint8Array.from(target, (character) => character.charCodeAt(0))
  const url = new URL(new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes), request.url)
  if (count >= MAX_REDIRECTS) throw new Error(`More than ${MAX_REDIRECTS} redirects.`)
  if (!/^https?:$/.test(url.protocol)) throw new Error(`A redirect to ${url.protocol} is not followed.`)

  const leaves = originOf(url) !== originOf(new URL(request.url))
  const becomesGet =
    status === 303 ? !/^(GET|HEAD)$/.test(request.method) : status < 303 && request.method === 'POST'
  const headers = Object.entries(request.headers).filter(
    ([name]) => (!leaves || HARMLESS.test(name)) && !(becomesGet && name.startsWith('content-')),
  )
  return {
    ...request,
    ...(becomesGet && { method: 'GET', body: undefined }),
    url: url.href,
    headers: Object.fromEntries(headers),
  }
}
