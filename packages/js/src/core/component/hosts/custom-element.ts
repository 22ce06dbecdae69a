import type { HostKind, Lifetime } from '../lifetime'
import { observerOf } from './dom'
import { followElement } from './element'
import { followMockElement } from './mock-element'

/** An element that is its own component, and not Lit's. */
export function followCustomElement(element: Element, lifetime: Lifetime): HostKind {
  return (observerOf(element) ? followElement : followMockElement)(element, lifetime)
}
