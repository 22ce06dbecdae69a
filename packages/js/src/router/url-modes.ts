import { appUrl, isSameOrigin, pathOf } from './app-url'
import { decode } from './percent-encoding'

/** How a mode writes the router's URL into the browser's. */
export interface UrlMode {
  read(shown: URL | undefined): URL
  toPageUrl(url: URL): string
  toAppUrl(url: URL): URL | undefined
  /** Whether a link only scrolls within the page. */
  isAnchor(link: URL): boolean
  /** Whether an anchor has pushed the route out of the address bar. */
  hidesRoute(): boolean
}

const withoutFragment = ({ href }: { href: string }): string => href.split('#')[0]!
const isThisPage = (url: URL): boolean => withoutFragment(url) === withoutFragment(location)

export const historyMode: UrlMode = {
  read: () => appUrl(pathOf(new URL(location.href))),
  // Absolute, so that neither a <base> nor a path of "//x" can change the origin.
  toPageUrl: (url) => new URL('/.' + pathOf(url), location.href).href,
  toAppUrl: (url) => (isSameOrigin(url, location) ? appUrl(pathOf(url)) : undefined),
  isAnchor: (link) => isThisPage(link) && link.href.includes('#'),
  hidesRoute: () => false,
}

/** Whether the browser has something to scroll to for its current fragment. */
function isAtAnchor(): boolean {
  const id = decode(location.hash.slice(1))
  if (!location.href.includes('#') || id[0] === '/') return false
  return /^(top)?$/i.test(id) || !!document.getElementById(id) || !!document.anchors.namedItem(id)
}

export const hashMode: UrlMode = {
  read: (shown = appUrl('/')) =>
    appUrl(isAtAnchor() ? shown.pathname + shown.search + location.hash : location.hash.slice(1)),
  toPageUrl: (url) => new URL('#' + pathOf(url), location.href).href,
  toAppUrl: (url) => (isThisPage(url) ? appUrl(url.hash.slice(1)) : undefined),
  isAnchor: (link) => !link.hash.startsWith('#/'),
  hidesRoute: isAtAnchor,
}
