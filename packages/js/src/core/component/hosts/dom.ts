import type { Lifetime } from '../lifetime'

export function isElement(value: unknown): value is Element {
  return (value as Node | undefined)?.nodeType === 1
}

/** From the element's own window, because a test DOM need not be global. */
export function observerOf(element: Element): typeof MutationObserver | undefined {
  return (element.ownerDocument?.defaultView || globalThis).MutationObserver
}

/** An element that is being upgraded is attached already, but still in its constructor. */
function isUpgrading(element: Element): boolean {
  // In happy-dom nothing is `:defined`.
  return !element.matches(':defined') && element.ownerDocument.documentElement.matches(':defined')
}

let isJsdom: boolean | undefined

/** jsdom calls an element `:defined` in its constructor already, which then passes for its first connect hook. */
export function hidesUpgrades(element: Element): boolean {
  return (isJsdom ??= /jsdom/.test(`${element.ownerDocument.defaultView?.navigator.userAgent}`))
}

/** Takes a call on an element that has just been attached for one from its connect hook. */
export function noticeArrival(element: Element, lifetime: Lifetime): void {
  if (lifetime.isInPlace() || !element.isConnected) return
  if (lifetime.phase !== 'new' || !isUpgrading(element)) lifetime.arrive()
}
