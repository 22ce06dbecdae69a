import { mergeHeaders } from './headers'
import { toSearchParams } from './query'
import type { ClientOptions, HttpRequest } from './types'

/** Stands in for the page where there is none, so that relative URLs can be parsed. Never requested. */
const NO_PAGE = 'http://no-page.invalid'
const NAMES_HOST = /^\s*([a-z][a-z\d+.-]*:)?[/\\]{2}/i
const DOT_SEGMENT = /(^|[/\\])(\.|%2e){1,2}([/\\]|$)/i

/** Not `url.origin`, which is "null" for every URL of a custom scheme. */
export function originOf(url: URL): string {
  return `${url.protocol}//${url.host}`
}

function parse(text: string, base: string | URL): URL {
  let url: URL
  try {
    url = new URL(text, base)
  } catch {
    throw new TypeError(`"${text}" is not a valid URL. Check the request's path and the client's baseUrl.`)
  }
  if (url.username || url.password) {
    throw new TypeError('A URL cannot hold a user name or password. Send an authorization header.')
  }
  return url
}

/** `encodeURIComponent` leaves ".." as it is, and no spelling of it stays a name: it would address the parent. */
function assertNoDotSegment(path: string, hasBase: boolean): void {
  const pathname = path
    .split(/[?#]/)[0]!
    .replace(/[\t\n\r]/g, '')
    .trim()
  if (DOT_SEGMENT.test(pathname.replace(hasBase ? /^\.\// : /^(\.\.?\/)+/, ''))) {
    throw new TypeError(`The path "${path}" has a "." or ".." segment, so nothing was sent.`)
  }
}

/** The URL of a request. Throws if it leaves the origin that the client is bound to. */
export function resolveUrl({ path, query }: HttpRequest, { baseUrl, headers }: ClientOptions): string {
  if (typeof path !== 'string') throw new TypeError("A request needs a path, as in { path: '/items' }.")
  assertNoDotSegment(path, !!baseUrl)
  const page = globalThis.document?.baseURI ?? globalThis.location?.href ?? NO_PAGE
  const base = parse(baseUrl || page, page)
  // "localhost:3000" parses, as a URL of the scheme "localhost".
  if (baseUrl && !base.pathname.startsWith('/') && !base.host) {
    throw new TypeError(`The baseUrl "${baseUrl}" needs a scheme, as in "https://${baseUrl}".`)
  }
  const appends = baseUrl && !NAMES_HOST.test(path)
  const directory = /^([?#]|$)/.test(path) ? base.pathname : base.pathname.replace(/\/*$/, '/')
  const url = parse(appends ? originOf(base) + directory + path.replace(/^\//, '') : path, base)

  // The parsed URL is what gets checked and what gets sent, so no spelling can make the two differ.
  if ((baseUrl || Object.keys(mergeHeaders(headers)).length) && originOf(url) !== originOf(base)) {
    throw new TypeError(
      `The path "${path}" leads to another origin than the client's, so nothing was sent. ` +
        `Make a client with the baseUrl "${originOf(url)}" for it.`,
    )
  }
  url.hash = ''
  url.search = [
    appends && base.search.slice(1),
    url.search.slice(1),
    String(toSearchParams(query ?? {}, 'query')),
  ]
    .filter(Boolean)
    .join('&')
  // Two leading slashes would name a host.
  return originOf(url) === NO_PAGE ? url.pathname.replace(/^\/+/, '/') + url.search : url.href
}
