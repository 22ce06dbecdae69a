const XLINK = 'http://www.w3.org/1999/xlink'
const FIELDS = ['button', 'input', 'select', 'textarea']

export const hrefOf = (link: Element): string | null =>
  link.getAttribute('href') ?? link.getAttributeNS(XLINK, 'href')

/** Whether a node is an HTML or SVG link. */
export function isLink(node: EventTarget): node is HTMLAnchorElement {
  const { localName } = node as Element
  return (localName === 'a' || localName === 'area') && hrefOf(node as Element) !== null
}

/** The link that a browser follows for a click along this path: none if a control inside it uses the click up. */
export function activatedLink(path: EventTarget[]): HTMLAnchorElement | undefined {
  let isFromField = false
  for (const node of path) {
    if (isLink(node)) return node
    const element = node as HTMLInputElement
    if (FIELDS.includes(element.localName)) {
      if (actsOnClick(element)) return undefined
      isFromField = true
    } else if (!isFromField && actsForAnother(element, path)) return undefined
  }
  return undefined
}

/** The standard lets every button and input use a click up, but browsers pass it on from those that do nothing. */
const actsOnClick = ({ type, form }: HTMLInputElement): boolean =>
  /^(checkbox|radio|file|color)$/.test(type) || (!!form && /^(submit|reset|image)$/.test(type))

/** A label clicks its control, and a summary opens its details. */
function actsForAnother(element: Element, path: EventTarget[]): boolean {
  if (element.localName === 'label') {
    const { control } = element as HTMLLabelElement
    return !!control && !path.includes(control)
  }
  if (element.localName === 'summary') return element.matches('details > :first-of-type')
  // The browser's own summary is hidden from the path.
  return element.localName === 'details' && element === path[0] && !element.querySelector(':scope > summary')
}

// Browsers take an empty target for none, though the standard lets it override the base's.
const targetOf = (link: Element): string =>
  link.getAttribute('target') || document.querySelector('base[target]')?.getAttribute('target') || '_self'

/** Whether a link has neither `xlink:href` alone nor a target that names a window. */
export const isOrdinary = (link: Element): boolean =>
  link.hasAttribute('href') && /^_self$/i.test(targetOf(link))

/** Whether a plain click would load the link in this window, and the link does not opt out of routing. */
export function opensInThisWindow(link: HTMLElement): boolean {
  if (link.isContentEditable || link.matches('[download], [rel~="external" i]')) return false
  if (link.getAttributeNS(XLINK, 'show') === 'new') return false
  const target = targetOf(link)
  if (target === window.name) return true
  return (window.parent === window ? /^_(self|parent|top)$/i : /^_self$/i).test(target)
}
