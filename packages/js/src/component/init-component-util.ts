import { Observable, takeWhile, type Subscription } from 'rxjs'
import { assertObservable } from '../errors/assert-observable'
import type { ErrorHandler } from '../errors/handler'
import type { Listener, Scope } from '../scope/create-scope'
import { follow } from './host-kinds'
import { Lifetime } from './lifetime'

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

function scopeOf(host: object, lifetime: Lifetime): ComponentScope<Record<string, unknown>> {
  const add = <T>(source$: Observable<T>, listener: Listener<T> | undefined, name: unknown): Subscription =>
    lifetime.add(source$, listener as Listener<unknown>, name !== 'untilDestroyed', name)

  return {
    subscribe(source$, listener) {
      assertObservable(source$, 'subscribe()')
      return add(source$, listener, typeof listener === 'function' ? listener : listener?.next)
    },
    justSubscribe(...features$) {
      for (const feature$ of features$) assertObservable(feature$, 'justSubscribe()')
      for (const feature$ of features$) add(feature$, undefined, 'justSubscribe')
    },
    untilDestroyed(source$) {
      assertObservable(source$, 'untilDestroyed()')
      return new Observable((subscriber) => {
        // Lets a `take` downstream stop a synchronous source.
        const whileWanted$ = source$.pipe(takeWhile(() => !subscriber.closed))
        const subscription = add(whileWanted$, subscriber, 'untilDestroyed')
        subscription.add(() => subscriber.complete())
        return subscription
      })
    },
    bind(sources) {
      const fields = Object.entries<Observable<unknown>>(sources)
      for (const [field, source$] of fields) assertObservable(source$, `bind({ ${field} })`)
      for (const [field, source$] of fields) {
        add(source$, (value) => ((host as Record<string, unknown>)[field] = value), `bind ${field}`)
      }
    },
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
  const known = new WeakMap<object, { lifetime: Lifetime; scope: unknown }>()

  return <Host extends object>(host: Host) => {
    if (!host || typeof host !== 'object') {
      throw new TypeError(
        `componentUtil() needs the component object (this), but got ${host === null ? host : typeof host}.`,
      )
    }
    let component = known.get(host)
    if (!component) {
      const lifetime = new Lifetime(!!connectName, options.onError)
      lifetime.kind = follow(host, lifetime, destroyName, connectName)
      known.set(host, (component = { lifetime, scope: scopeOf(host, lifetime) }))
    }
    component.lifetime.refresh()
    return component.scope as ComponentScope<Host>
  }
}
