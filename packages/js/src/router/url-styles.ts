import { appUrl, isSameOrigin, pathOf } from './address'
import { decode } from './percent-encoding'

/** How a mode writes the router's URL into the browser's. */
export interface UrlStyle {
  read(shown: URL | undefined): URL
  toHref(url: URL): string
  adopt(url: URL): URL | undefined
  /** Whether a link only scrolls within the page. */
  isAnchor(link: URL): boolean
  /** Whether an anchor has pushed the route out of the address bar. */
  hidesRoute(): boolean
}

const withoutFragment = ({ href }: { href: string }): string => href.split('#')[0]!
const isThisPage = (url: URL): boolean => withoutFragment(url) === withoutFragment(location)

export const historyStyle: UrlStyle = {
  read: () => appUrl(pathOf(new URL(location.href))),
  // Absolute, so that neither a <base> nor a path of "//x" can change the origin.
  toHref: (url) => new URL('/.' + pathOf(url), location.href).href,
  adopt: (url) => (isSameOrigin(url, location) ? appUrl(pathOf(url)) : undefined),
  isAnchor: (link) => isThisPage(link) && link.href.includes('#'),
  hidesRoute: () => false,
}

/** Whether the browser has something to scroll to for its current fragment. */
function isAtAnchor(): boolean {
  const id = decode(location.hash.slice(1))
  if (!location.href.includes('#') || id[0] === '/') return false
  return /^(top)?$/i.test(id) || !!document.getElementById(id) || !!document.anchors.namedItem(id)
}

export const hashStyle: UrlStyle = {
  read: (shown = appUrl('/')) =>
    appUrl(isAtAnchor() ? shown.pathname + shown.search + location.hash : location.hash.slice(1)),
  toHref: (url) => new URL('#' + pathOf(url), location.href).href,
  adopt: (url) => (isThisPage(url) ? appUrl(url.hash.slice(1)) : undefined),
  isAnchor: (link) => !link.hash.startsWith('#/'),
  hidesRoute: isAtAnchor,
}
