import { hasFocus, type Input } from './element-value'

/** The shadow hosts around a node, outermost first, and then the node. */
function withHosts(node: Node): Node[] {
  const { host } = node.getRootNode() as ShadowRoot
  return host ? [...withHosts(host), node] : [node]
}

/** `compareDocumentPosition` alone gives no order across shadow roots. */
function byPosition(a: Node[], b: Node[]): number {
  const at = a.findIndex((node, index) => node !== b[index])
  if (!a[at] || !b[at]) return a.length - b.length
  return a[at].compareDocumentPosition(b[at]) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1
}

/** Focuses the first element in the page that takes the focus. Returns whether one did. */
export function focusFirst(elements: Input[]): boolean {
  return elements
    .map(withHosts)
    .sort(byPosition)
    .some((nodes) => {
      const element = nodes.pop() as Input
      element.focus()
      return hasFocus(element)
    })
}
