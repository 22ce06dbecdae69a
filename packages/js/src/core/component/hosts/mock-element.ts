import type { HostKind, Lifetime } from '../lifetime'
import { followClass } from './class'

/** An element of Stencil's mock DOM, which has no MutationObserver, but looks hooks up on the element. */
export function followMockElement(element: Element, lifetime: Lifetime): HostKind {
  // An element that was defined after it was parsed has no parent: a proxy stands for it in the document.
  const isInDocument = (): boolean =>
    element.isConnected ||
    Array.from(element.ownerDocument?.querySelectorAll('*') || []).some(
      (each) => each.childNodes === element.childNodes,
    )
  const hooks = followClass(
    element,
    lifetime,
    'disconnectedCallback',
    'connectedCallback',
    () => !isInDocument(),
  )
  return { refresh: hooks.refresh, isAttached: () => hooks.isAttached!() && isInDocument() }
}
