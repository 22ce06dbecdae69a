import type { HostKind, Lifetime } from '../lifetime'
import { wrapHook } from './wrap-hook'

/** An element of Stencil's mock DOM, which has no MutationObserver, but looks hooks up on the element. */
export function followMockElement(element: Element, lifetime: Lifetime): HostKind {
  // An element that was defined after it was parsed has no parent: a proxy stands for it in the document.
  const isAttached = (): boolean =>
    element.isConnected ||
    Array.from(element.ownerDocument?.querySelectorAll('*') || []).some(
      (each) => each.childNodes === element.childNodes,
    )
  function refresh(): void {
    if (!lifetime.isInPlace() && isAttached()) lifetime.arrive()
  }
  // Still attached, if a test calls the hook by hand.
  wrapHook(element, 'disconnectedCallback', () =>
    isAttached() && !lifetime.resumes ? lifetime.end() : lifetime.leave(),
  )
  wrapHook(element, 'connectedCallback', () => lifetime.settle(), refresh)
  return { refresh, isAttached }
}
