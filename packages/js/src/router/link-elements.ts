const XLINK = 'http://www.w3.org/1999/xlink'

export const hrefOf = (link: Element): string | null =>
  link.getAttribute('href') ?? link.getAttributeNS(XLINK, 'href')

/** Whether a node is an HTML or SVG link. */
export function isLink(node: EventTarget): node is HTMLAnchorElement {
  const { localName } = node as Element
  return (localName === 'a' || localName === 'area') && hrefOf(node as Element) !== null
}

/** Whether a plain click would load the link in this window, and the link does not opt out of routing. */
export function opensInThisWindow(link: HTMLElement): boolean {
  if (link.isContentEditable || link.matches('[download], [rel~="external" i]')) return false
  if (link.getAttributeNS(XLINK, 'show') === 'new') return false
  // Browsers take an empty target for none, though the standard lets it override the base's.
  const target = link.getAttribute('target') || document.querySelector('base[target]')?.getAttribute('target')
  if (!target || target === window.name) return true
  return (window.parent === window ? /^_(self|parent|top)$/i : /^_self$/i).test(target)
}
