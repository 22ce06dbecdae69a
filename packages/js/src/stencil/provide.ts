import { handleError } from '@rx-facade/js'
import { isObservable, type Observable } from 'rxjs'
import { elementOf } from '../core/component/hosts/stencil-internals'
import type { Fixed } from '../shared/fixed'
import { refuseNativeObservable } from '../shared/native-observable'
import { whenRegistered } from './component'
import {
  ANNOUNCEMENT,
  assertArguments,
  dispatch,
  listen,
  REQUEST,
  type Context,
  type ContextEvent,
  type Request,
} from './context'

interface Consumer {
  element: Element
  subscribe?: boolean
  unsubscribe: () => void
}

/**
 * A feature that provides `value` to the elements inside the component, shadow roots included. Given a state or any
 * other Observable, it provides the latest value, and consumers wait for the first.
 *
 * @example
 * componentUtil(this).justSubscribe(provide(this, cartContext, this.cart))
 */
export function provide<T>(
  host: object,
  context: Context<T> | string | symbol,
  value: Fixed<T> | Observable<Fixed<T>>,
): Observable<never> {
  assertArguments(host, context, 'provide()')
  refuseNativeObservable(value, 'provide()')
  return whenRegistered(host, 'provide()', (ref, subscriber) => {
    const provider = elementOf(ref)!
    const consumers = new Map<Request['callback'], Consumer>()
    let latest: { value: unknown } | undefined

    /** Each consumer gets the value of whichever provider is its nearest now. */
    function repeatRequests(): void {
      for (const [callback, { element, subscribe }] of [...consumers]) {
        dispatch(element, REQUEST, { context, callback, subscribe })
      }
    }

    function answer({ callback, subscribe }: Request, element: Element): void {
      // Consumers tell providers apart by `unsubscribe`, so it must stay the same function.
      const consumer = consumers.get(callback) || {
        element,
        subscribe,
        unsubscribe: () => void consumers.delete(callback),
      }
      if (subscribe || !latest) consumers.set(callback, consumer)
      else consumers.delete(callback)
      if (latest) callback(latest.value, subscribe ? consumer.unsubscribe : undefined)
    }

    function takeFromInside(type: string, hear: (event: ContextEvent, sender: Element) => void): void {
      const stop = listen(provider, type, context, (event) => {
        const sender = event.contextTarget || (event.composedPath()[0] as Element)
        // A component that also consumes this context gets the value from further out.
        if (sender === provider) return
        event.stopImmediatePropagation()
        hear(event, sender)
      })
      subscriber.add(stop)
    }

    function next(value: unknown): void {
      latest = { value }
      repeatRequests()
    }

    takeFromInside(REQUEST, answer)
    takeFromInside(ANNOUNCEMENT, repeatRequests)
    // After a failure the last value stays, as an outer provider's would be the wrong one.
    if (isObservable(value)) subscriber.add(value.subscribe({ next, error: handleError }))
    else next(value)
    dispatch(provider, ANNOUNCEMENT, { context })
    // A microtask later, so that a provider which replaces this one is in place.
    return () => void Promise.resolve().then(repeatRequests)
  })
}
