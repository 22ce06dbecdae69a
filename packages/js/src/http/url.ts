import type { ClientOptions, HttpRequest } from './types'

/** Stands in for the page where there is none, so that relative URLs can be parsed. Never requested. */
const NO_PAGE = 'http://no-page.invalid'
const NAMES_HOST = /^\s*([a-z][a-z\d+.-]*:)?[/\\]{2}/i

/** Not `url.origin`, which is "null" for every URL of a custom scheme. */
export function originOf(url: URL | Location): string {
  return `${url.protocol}//${url.host}`
}

function parse(text: string, base: string | URL): URL {
  try {
    return new URL(text, base)
  } catch {
    throw new TypeError(`"${text}" is not a valid URL. Check the request's path and the client's baseUrl.`)
  }
}

function toSearch(query: HttpRequest['query'] = {}): string {
  if (query instanceof URLSearchParams) return String(query)
  const search = new URLSearchParams()
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values].flat()) {
      if (value == null) continue
      if (typeof value !== 'object') search.append(name, String(value))
      else if (value.toISOString) search.append(name, value.toISOString())
      else throw new TypeError(`The query value "${name}" is an object. Turn it into a string first.`)
    }
  }
  return String(search)
}

/** The URL of a request. Throws if it leaves the origin that the client is bound to. */
export function resolveUrl({ path, query }: HttpRequest, { baseUrl, headers = {} }: ClientOptions): string {
  if (typeof path !== 'string') throw new TypeError("A request needs a path, as in { path: '/items' }.")
  const page = globalThis.document?.baseURI ?? globalThis.location?.href ?? NO_PAGE
  const base = parse(baseUrl || page, page)
  const appends = baseUrl && !NAMES_HOST.test(path)
  const directory = /^([?#]|$)/.test(path) ? base.pathname : base.pathname.replace(/\/*$/, '/')
  const url = parse(appends ? originOf(base) + directory + path.replace(/^\//, '') : path, base)

  // The parsed URL is what gets checked and what gets sent, so no spelling can make the two differ.
  if ((baseUrl || Object.keys(headers).length) && originOf(url) !== originOf(base)) {
    throw new TypeError(
      `The path "${path}" leads to another origin than the client's, so nothing was sent. ` +
        `Make a client with the baseUrl "${originOf(url)}" for it.`,
    )
  }
  url.hash = ''
  url.search = [appends && base.search.slice(1), url.search.slice(1), toSearch(query)]
    .filter(Boolean)
    .join('&')
  // Two leading slashes would name a host.
  return originOf(url) === NO_PAGE ? url.pathname.replace(/^\/+/, '/') + url.search : url.href
}
