import { appUrl, isSameOrigin, parseUrl, pathOf } from './app-url'
import type { UrlStore } from './url-store'

export function createMemoryUrlStore(initialUrl: string, isHash: boolean): UrlStore {
  // A server gets "//x" for a path that a person typed, so only a scheme makes the URL absolute.
  const absolute = parseUrl(initialUrl)
  const path = absolute ? pathOf(absolute) : initialUrl
  let current = appUrl(isHash ? path.replace(/^[^#]*#/, '') : path)
  const write = (url = current): void => {
    current = url
  }
  return {
    read: () => current,
    readSettled: () => current,
    toAppUrl: (url) => (!isHash && absolute && isSameOrigin(url, absolute) ? appUrl(pathOf(url)) : undefined),
    listen: () => () => {},
    acceptArrival: write,
    write,
    undoArrival() {},
  }
}
