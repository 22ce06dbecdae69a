/**
 * Lit hydrates on trust: it takes the browser's values for the server's, and changes no markup. A stream may have
 * moved on by then, which would leave the page stale or make Lit throw. So `observe` looks at the markup first.
 */
import { getServerValue } from '@rx-facade/js'
import type { LitElement } from 'lit'
import { PartType, type ChildPart, type Part } from 'lit/async-directive.js'
import { getCommittedValue, isPrimitive } from 'lit/directive-helpers.js'
import { nothing, render, type RenderOptions, type RootPart } from 'lit/html.js'
import { enclosingParts } from './internals'
import { isState } from '../shared/is-state'
import { peek, rendersOnce, type Source } from './values'

const isMarker = (node: Node | null, start: string): boolean =>
  node?.nodeType === 8 && (node as Comment).data.startsWith(start)
const isElement = (node: Node): node is Element => node.nodeType === 1
const isText = (node: Node): node is Text => node.nodeType === 3

/** Hydration gives a part its end only when it reaches the server's closing marker. */
export function isHydrating(part: Part): boolean {
  const [nearest] = enclosingParts(part)
  return nearest?.endNode === null && isMarker(nearest.startNode, 'lit-part')
}

function serverNodes(part: ChildPart): ChildNode[] {
  const nodes: ChildNode[] = []
  let depth = 0
  for (let node = part.startNode!.nextSibling; node; node = node.nextSibling) {
    if (isMarker(node, 'lit-part')) depth++
    else if (isMarker(node, '/lit-part') && !depth--) break
    nodes.push(node)
  }
  return nodes
}

function hasSameAttributes(server: Element, draft: Element, isTrusted: boolean): boolean {
  // The server also writes properties as attributes: bound ones, and those that a custom element reflects.
  const isProperty = (name: string): boolean =>
    name === 'defer-hydration' ||
    server.getAttribute(name) === String(draft[name as keyof Element]) ||
    (isTrusted && server.localName.includes('-'))
  return (
    draft.getAttributeNames().every((name) => draft.getAttribute(name) === server.getAttribute(name)) &&
    server.getAttributeNames().every((name) => draft.hasAttribute(name) || isProperty(name))
  )
}

function isSameMarkup(server: Node[], draft: Node[], isTrusted: boolean): boolean {
  const outline = (nodes: Node[]): string =>
    nodes.map((node) => (isElement(node) ? `\0${node.localName}\0` : isText(node) ? node.data : '')).join('')
  const drafts = draft.filter(isElement)
  return (
    outline(server) === outline(draft) &&
    server
      .filter(isElement)
      .every(
        (element, index) =>
          hasSameAttributes(element, drafts[index]!, isTrusted) &&
          isSameMarkup([...element.childNodes], [...drafts[index]!.childNodes], isTrusted),
      )
  )
}

/** The options of a render that is only made to be compared. */
interface DraftOptions extends RenderOptions {
  draft?: { isComplete: boolean }
}

export const isDraft = (part: Part): boolean => !!(part.options as DraftOptions | undefined)?.draft

/** What an `observe` inside a draft shows. It subscribes to nothing, or a request would be made twice. */
export function draftValue(part: Part, source$: Source, placeholder: unknown): unknown {
  const value = isState(source$) ? peek(source$, placeholder, getServerValue) : placeholder
  if ((!source$ || isState(source$)) && !rendersOnce(value)) return value
  ;(part.options as DraftOptions).draft!.isComplete = false
  return rendersOnce(value) ? nothing : value
}

/** Whether `value` renders as `nodes`. Where that cannot be found out, `isTrusted` decides. */
function rendersAs(part: ChildPart, value: unknown, nodes: Node[], isTrusted: boolean): boolean {
  if (rendersOnce(value)) return isTrusted
  // A template's document is inert: it constructs no custom element and loads no image.
  const { content } = document.createElement('template')
  const draft = { isComplete: true }
  const options: DraftOptions = {
    host: part.options?.host,
    creationScope: content.ownerDocument,
    isConnected: false,
    draft,
  }
  render(value, content, options)
  return isSameMarkup(nodes, [...content.childNodes], isTrusted) || (isTrusted && !draft.isComplete)
}

/** After hydrating an empty value, Lit writes the next text to a node that the server never sent. */
function addEmptyTexts(nodes: Node[]): void {
  for (const node of nodes) {
    addEmptyTexts([...node.childNodes])
    // In a custom element, even an empty text would hide the fallback content of its slot.
    if (node.parentNode!.nodeName.includes('-')) continue
    if (isMarker(node, 'lit-part') && isMarker(node.nextSibling, '/lit-part')) (node as Comment).after('')
  }
}

/**
 * Returns what to hydrate a child part with: `value` if the server rendered that, or else the server's text. Any
 * other markup is removed, to be rendered anew. `isTrusted` says that `value` is meant to be the server's.
 */
export function adoptMarkup(part: ChildPart, value: unknown, isTrusted: boolean): unknown {
  const nodes = serverNodes(part)
  if (isPrimitive(value)) {
    if (nodes.length === 1 && isText(nodes[0]!)) return nodes[0].data
  } else if (rendersAs(part, value, nodes, isTrusted)) {
    addEmptyTexts(nodes)
    return value
  }
  nodes.forEach((node) => node.remove())
  return nothing
}

/** Makes an attribute what Lit believes it to be. One that is right is left alone: writing `src` reloads a frame. */
export function correctAttribute(part: Part): void {
  if (part.type !== PartType.ATTRIBUTE && part.type !== PartType.BOOLEAN_ATTRIBUTE) return
  const { element, name, strings = ['', ''] } = part
  const committed = getCommittedValue(part as Part as ChildPart)
  const values = part.strings ? (committed as unknown[]) : [committed]
  if (values.includes(nothing)) return element.removeAttribute(name)
  const text = strings.reduce((text, next, index) => `${text}${String(values[index - 1] ?? '')}${next}`)
  if (part.type === PartType.BOOLEAN_ATTRIBUTE) element.toggleAttribute(name, !!values[0])
  else if (element.getAttribute(name) !== text) element.setAttribute(name, text)
}

const followedHosts = /* @__PURE__ */ new WeakSet<object>()

/** Once Lit's hydration support is loaded, no element tells its template that it was removed. Do that for it. */
export function followHost(part: Part): void {
  const host = part.options?.host as LitElement | undefined
  if (!('litElementHydrateSupport' in globalThis) || !host?.renderRoot || followedHosts.has(host)) return
  const root = [...enclosingParts(part)].pop() as RootPart | undefined
  if (root?.parentNode !== host.renderRoot) return
  followedHosts.add(host)
  const tell = (): void => root.setConnected(host.isConnected)
  // Not in the middle of this render.
  void Promise.resolve().then(() => {
    host.addController({ hostConnected: tell, hostDisconnected: () => root.setConnected(false) })
    tell()
  })
}
