/** The router's URLs all have this origin, whatever the mode. It is never requested. */
const ORIGIN = 'http://app.invalid'

/** The router's URL for a path, with or without query and fragment. Never throws. */
export const appUrl = (path: string): URL => new URL(ORIGIN + (path[0] === '/' ? '' : '/') + path)

export const isAppUrl = (url: URL): boolean => url.href.startsWith(ORIGIN + '/')

export const pathOf = (url: URL): string => url.pathname + url.search + url.hash

export const withoutFragment = (href: string): string => href.split('#')[0]!

export function parseUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base)
  } catch {
    return undefined
  }
}

/** Not by `origin`, which a blob: URL shares with its page, and which is "null" for every custom scheme. */
export function isSameOrigin(a: URL, b: { protocol: string; host: string }): boolean {
  return a.protocol === b.protocol && a.host === b.host
}
