import { appUrl, isSameOrigin, parseUrl, pathOf, withoutFragment } from './app-url'
import { decode, escapeDirectives } from './percent-encoding'

/** How a mode writes the router's URL into the browser's. */
export interface UrlMode {
  read(shown: URL | undefined): URL
  toPageUrl(url: URL): string
  toAppUrl(url: URL): URL | undefined
  /** The router's URL for a link, unless it leads elsewhere or only scrolls within the page. */
  readLink(href: string): URL | undefined
  /** Goes to an anchor of this page that the browser would look for on another. False for any other link. */
  followAnchor(href: string): boolean
  /** Whether an anchor has pushed the route out of the address bar. */
  hidesRoute(): boolean
}

const isThisPage = (url: URL): boolean => withoutFragment(url.href) === withoutFragment(location.href)

export const historyMode: UrlMode = {
  read: () => appUrl(pathOf(new URL(location.href))),
  // Absolute, so that neither a <base> nor a path of "//x" can change the origin.
  toPageUrl: (url) => new URL('/.' + pathOf(url), location.href).href,
  toAppUrl: (url) => (isSameOrigin(url, location) ? appUrl(pathOf(url)) : undefined),
  readLink(href) {
    const url = parseUrl(href, document.baseURI)
    return url && !(isThisPage(url) && url.href.includes('#')) ? historyMode.toAppUrl(url) : undefined
  },
  followAnchor: () => false,
  hidesRoute: () => false,
}

/** Whether the browser has something to scroll to for its current fragment. */
function isAtAnchor(): boolean {
  const id = decode(location.hash.slice(1))
  if (!location.href.includes('#') || id[0] === '/') return false
  return /^(top)?$/i.test(id) || !!document.getElementById(id) || !!document.anchors.namedItem(id)
}

/** In hash mode it means this page, although a <base> would resolve it to another. */
const isBareFragment = (href: string): boolean => href.trim()[0] === '#'

export const hashMode: UrlMode = {
  read: (shown = appUrl('/')) =>
    appUrl(isAtAnchor() ? shown.pathname + shown.search + location.hash : location.hash.slice(1)),
  toPageUrl: (url) => new URL('#' + escapeDirectives(pathOf(url)), location.href).href,
  toAppUrl: (url) => (isThisPage(url) ? appUrl(url.hash.slice(1)) : undefined),
  readLink(href) {
    const url = parseUrl(href, isBareFragment(href) ? location.href : document.baseURI)
    return url?.hash.startsWith('#/') ? hashMode.toAppUrl(url) : undefined
  },
  followAnchor(href) {
    if (!isBareFragment(href) || isThisPage(new URL(document.baseURI))) return false
    location.assign(new URL(href, location.href).href)
    return true
  },
  hidesRoute: isAtAnchor,
}
