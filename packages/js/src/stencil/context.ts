// The web components community's context protocol, which `@lit/context` also speaks.
import { assertComponent } from './component'

/** The key under which a value of type `T` is provided. What `@lit/context` creates is one too. */
export interface Context<T> {
  /** Only carries the type. */
  __context__: T
}

/**
 * Makes the key that `provide` and `consume` share. Two contexts with the same `name` are the same context.
 *
 * @example
 * const cartContext = createContext<Cart>('cart')
 */
export function createContext<T>(name: string | symbol): Context<T> {
  return name as never
}

/** A consumer asks for a value. The event bubbles to the nearest provider. */
export const REQUEST = 'context-request'
/** A provider says that it has started, so that requests which it should answer are made again. */
export const ANNOUNCEMENT = 'context-provider'

export interface Request {
  context: unknown
  callback: (value: unknown, unsubscribe?: () => void) => void
  /** Whether the consumer wants later values too. */
  subscribe?: boolean
}

export type ContextEvent = Event & Request & { contextTarget?: Element }

export function dispatch(element: Element, type: string, fields: Partial<Request>): void {
  // From the element's own window, because a server's DOM is not global. In test runners, `Event` can be Node's.
  const { CustomEvent } = element.ownerDocument.defaultView || globalThis
  const event = new CustomEvent(type, { bubbles: true, composed: true })
  element.dispatchEvent(Object.assign(event, fields, { contextTarget: element }))
}

/** Hears the events of one context. Returns the function that stops it. */
export function listen(
  target: EventTarget,
  type: string,
  context: unknown,
  hear: (event: ContextEvent) => void,
): () => void {
  function listener(event: Event): void {
    if ((event as ContextEvent).context === context) hear(event as ContextEvent)
  }
  target.addEventListener(type, listener)
  return () => target.removeEventListener(type, listener)
}

export function assertArguments(host: object, context: unknown, caller: string): void {
  assertComponent(host, caller)
  if (context == null) throw new TypeError(`${caller} needs a context. Make one with createContext().`)
}
