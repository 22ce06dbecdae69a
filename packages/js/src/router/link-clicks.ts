import { parseUrl } from './app-url'

/** Where a click leads, if it is a plain one on a link that would open in this window. */
export function clickedUrl(event: MouseEvent): URL | undefined {
  const isModified = event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey
  if (isModified || event.defaultPrevented) return undefined
  // Outside a shadow root, `event.target` is its host.
  const link = (event.composedPath() as Partial<HTMLElement>[]).find((node) =>
    node.matches?.('a[href], area[href]'),
  ) as HTMLElement | undefined
  if (!link || link.isContentEditable || link.matches('[download], [rel~="external" i]')) return undefined
  const target = link.getAttribute('target') || document.querySelector('base[target]')?.getAttribute('target')
  if (target && target.toLowerCase() !== '_self') return undefined
  return parseUrl(link.getAttribute('href')!, link.baseURI)
}
