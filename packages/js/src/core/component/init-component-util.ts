import type { ErrorHandler } from '../errors/handler'
import { componentOf } from './component-of'
import type { ComponentScope } from './component-scope'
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

function createLifetime(host: object, options: ComponentUtilOptions): Lifetime {
  const { componentDestroyHandlerName: destroyName, componentConnectHandlerName: connectName } = options
  // An element's connect hook runs again on a move, whether it is named or not.
  const hookName = connectName || (destroyName === 'disconnectedCallback' ? 'connectedCallback' : undefined)
  const lifetime = new Lifetime(!!connectName, readConnectHook(host, hookName), options.onError)
  lifetime.kind = pickHostKind(host, lifetime, destroyName, connectName)
  if (options.redraw) options.redraw(host, lifetime as never)
  return lifetime
}

/**
 * Makes the function that ties subscriptions to a class component. Call that function with `this` from a field
 * initialiser, the constructor or any hook, any number of times. For Stencil and Lit, `@rx-facade/js/stencil` and
 * `@rx-facade/js/lit` export that function ready-made.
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
  const key = Symbol()
  const create = (host: object): Lifetime => createLifetime(host, options)
  return <Host extends object>(host: Host) => componentOf<Host>(host, key, create).scope
}
