/** The router's URLs all have this origin, whatever the mode. It is never requested. */
const ORIGIN = 'http://app.invalid'

/** The router's URL for a path, with or without query and fragment. Never throws. */
export const appUrl = (path: string): URL => new URL(ORIGIN + (path[0] === '/' ? '' : '/') + path)

export const isAppUrl = (url: URL): boolean => url.href.startsWith(ORIGIN + '/')

export const pathOf = (url: URL): string => url.pathname + url.search + url.hash

export function parseUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base)
  } catch {
    return undefined
  }
}

/** Where a router keeps its URL. "The shown entry" is the history entry of the current route. */
export interface Address {
  read(): URL
  /** The router's URL for an absolute one, if that belongs to this page. */
  adopt(url: URL): URL | undefined
  /** Tells of each arrival at another entry. `follow` answers whether it has taken a link over. */
  listen(arrive: () => void, follow: (url: URL) => boolean): () => void
  /** Makes the entry arrived at the shown one, and gives it the URL of a redirect. */
  accept(redirect?: URL): void
  /** Adds an entry after the shown one, or replaces it. */
  write(url: URL, replace: boolean): void
  /** Returns to the shown entry, if an arrival has led away from it. */
  restore(): void
}

export function createMemoryAddress(initialUrl: string, isHash: boolean): Address {
  // A server gets "//x" for a path that a person typed, so only a scheme makes the URL absolute.
  const absolute = parseUrl(initialUrl)
  const path = absolute ? pathOf(absolute) : initialUrl
  let current = appUrl(isHash ? path.replace(/^[^#]*#/, '') : path)
  const write = (url = current): void => {
    current = url
  }
  return {
    read: () => current,
    adopt: (url) => (!isHash && absolute && isSameOrigin(url, absolute) ? appUrl(pathOf(url)) : undefined),
    listen: () => () => {},
    accept: write,
    write,
    restore() {},
  }
}

/** Not by `origin`, which a blob: URL shares with its page, and which is "null" for every custom scheme. */
export function isSameOrigin(a: URL, b: { protocol: string; host: string }): boolean {
  return a.protocol === b.protocol && a.host === b.host
}
