import type { ErrorHandler } from '../errors/handler'
import { createComponentScope, type ComponentScope } from './component-scope'
import { readConnectHook } from './connect-hook'
import { pickHostKind } from './hosts/pick-host-kind'
import { Lifetime } from './lifetime'

/** Takes on a new host. The second argument is no public API. */
export type Redraw = (host: object, lifetime: never) => void

/** The options of {@link initComponentUtil}. */
export interface ComponentUtilOptions {
  /** The hook that runs when a component is destroyed or removed. Components need not declare it. */
  componentDestroyHandlerName: string
  /** The hook that runs when it is attached. With it, subscriptions pause on removal and come back. */
  componentConnectHandlerName?: string
  /** Takes the failures of subscribed streams in place of the handler given to `setErrorHandler`. */
  onError?: ErrorHandler
  /** For Angular: what `signalFields` gives. Views then follow plain fields without zone.js, and with OnPush. */
  redraw?: Redraw
}

/** Returns what `componentUtil(host)` does each time. */
function createComponent(host: object, options: ComponentUtilOptions): () => unknown {
  const { componentDestroyHandlerName: destroyName, componentConnectHandlerName: connectName } = options
  // An element's connect hook runs again on a move, whether it is named or not.
  const hookName = connectName || (destroyName === 'disconnectedCallback' ? 'connectedCallback' : undefined)
  const lifetime = new Lifetime(!!connectName, readConnectHook(host, hookName), options.onError)
  lifetime.kind = pickHostKind(host, lifetime, destroyName, connectName)
  options.redraw?.(host, lifetime as never)
  const component = createComponentScope(host as never, lifetime)
  return () => {
    lifetime.kind.refresh()
    return component
  }
}

/**
 * Makes the function that ties subscriptions to a class component. Call that function with `this` from a field
 * initialiser, the constructor or any hook, any number of times.
 *
 * @example
 * const componentUtil = initComponentUtil({
 *   componentDestroyHandlerName: 'disconnectedCallback',
 *   componentConnectHandlerName: 'connectedCallback',
 * })
 * // In a component:
 * componentUtil(this).bind({ count: state.select('count') })
 */
export function initComponentUtil(
  options: ComponentUtilOptions,
): <Host extends object>(host: Host) => ComponentScope<Host> {
  const destroyName = options?.componentDestroyHandlerName
  const connectName = options?.componentConnectHandlerName
  if (!destroyName || typeof destroyName !== 'string') {
    throw new TypeError(
      'initComponentUtil() needs a componentDestroyHandlerName, such as "disconnectedCallback".',
    )
  }
  if (
    connectName !== undefined &&
    (!connectName || typeof connectName !== 'string' || connectName === destroyName)
  ) {
    throw new TypeError('componentConnectHandlerName must name another hook, such as "connectedCallback".')
  }
  // Not a WeakMap: collecting its entries costs several times as much as all the rest.
  const key = Symbol()

  return <Host extends object>(host: Host) => {
    if (!host || typeof host !== 'object') {
      throw new TypeError(
        `componentUtil() needs the component object (this), but got ${host === null ? host : typeof host}.`,
      )
    }
    if (!(key in host)) Object.defineProperty(host, key, { value: createComponent(host, options) })
    return (host as Record<symbol, () => ComponentScope<Host>>)[key]!()
  }
}
