import { defer, isObservable, type Observable } from 'rxjs'
import { assertObservable } from '../errors/assert-observable'
import type { ErrorHandler } from '../errors/handler'
import { createScope, type Scope } from '../scope/create-scope'
import { callSite } from './call-site'
import { follow } from './host-kinds'

/** The options of {@link initComponentUtil}. */
export interface ComponentUtilOptions {
  /** The hook that runs when a component is destroyed or removed. Components need not declare it. */
  componentDestroyHandlerName: string
  /** The hook that runs when it is attached. With it, subscriptions pause on removal and come back. */
  componentConnectHandlerName?: string
  /** Takes the failures of subscribed streams in place of the handler given to `setErrorHandler`. */
  onError?: ErrorHandler
}

/** Subscriptions that last as long as the component `Host`. All methods work detached. */
export interface ComponentScope<Host> extends Omit<Scope, 'destroy'> {
  /** Assigns each value of each stream to the host's public field of that name. */
  bind<K extends keyof Host>(this: void, sources: { [Field in K]: Observable<Host[Field]> }): void
}

/** Returns what `componentUtil(host)` does each time. */
function createComponent(
  host: Record<string, unknown>,
  destroyName: string,
  connectName?: string,
  onError?: ErrorHandler,
): () => ComponentScope<typeof host> {
  let scope: Scope | undefined
  const destroy = (): void => {
    // In this order, so that what a `complete` callback subscribes does not outlive the component.
    scope?.destroy()
    scope = undefined
  }
  const { refresh, gate } = follow(host as never, destroy, destroyName, connectName, onError)
  const currentScope = (): Scope => {
    refresh()
    return (scope ||= createScope({ onError }))
  }

  const component: ComponentScope<typeof host> = {
    subscribe(source$, listener) {
      assertObservable(source$, 'subscribe()')
      return currentScope().subscribe(gate?.(source$, callSite(new Error())) || source$, listener)
    },
    justSubscribe(...features$) {
      for (const feature$ of features$) assertObservable(feature$, 'justSubscribe()')
      for (const feature$ of features$) {
        currentScope().subscribe(gate?.(feature$, callSite(new Error()), 'feature') || feature$)
      }
    },
    untilDestroyed(source$) {
      assertObservable(source$, 'untilDestroyed()')
      const gated$ = gate?.(source$, callSite(new Error()), 'oneStay') || source$
      return defer(() => currentScope().untilDestroyed(gated$))
    },
    bind(sources) {
      if (!sources || isObservable(sources)) {
        throw new TypeError('bind() needs streams by field, as in { count: count$ }.')
      }
      const fields = Object.entries<Observable<unknown>>(sources)
      for (const [field, source$] of fields) assertObservable(source$, `bind({ ${field} })`)
      for (const [field, source$] of fields) {
        currentScope().subscribe(
          gate?.(source$, callSite(new Error(), field)) || source$,
          (value) => (host[field] = value),
        )
      }
    },
  }
  return () => {
    refresh()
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
    if (!(key in host)) {
      const value = createComponent(host as never, destroyName, connectName, options.onError)
      Object.defineProperty(host, key, { value })
    }
    return (host as Record<symbol, () => ComponentScope<Host>>)[key]!()
  }
}
