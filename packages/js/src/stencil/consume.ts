import { distinctUntilChanged, Observable } from 'rxjs'
import { elementOf } from '../core/component/hosts/stencil-internals'
import { follow } from '../core/component/stream'
import { stencilComponentOf, whenRegistered } from './component'
import {
  ANNOUNCEMENT,
  assertArguments,
  dispatch,
  listen,
  REQUEST,
  type Context,
  type Request,
} from './context'

/** The values that `element` is given where it is now. */
function request(element: Element, context: unknown): Observable<unknown> {
  return new Observable((subscriber) => {
    let leaveProvider: (() => void) | undefined
    let stopWaiting: (() => void) | undefined

    const callback: Request['callback'] = (value, unsubscribe) => {
      if (subscriber.closed) return unsubscribe?.()
      stopWaiting?.()
      stopWaiting = undefined
      if (leaveProvider !== unsubscribe) leaveProvider?.()
      leaveProvider = unsubscribe
      subscriber.next(value)
    }
    const ask = (): void => dispatch(element, REQUEST, { context, callback, subscribe: true })

    // Providers repeat the request too. Whoever made it, until it is answered any new provider may be the one.
    const stopListening = listen(element, REQUEST, context, (event) => {
      if (event.callback === callback)
        stopWaiting ||= listen(element.ownerDocument, ANNOUNCEMENT, context, ask)
    })
    subscriber.add(() => {
      stopListening()
      stopWaiting?.()
      leaveProvider?.()
    })
    ask()
  })
}

/**
 * The value of the nearest provider of `context`, as a stream. It follows that provider's new values, and finds the
 * new provider after a move. While there is no provider, it emits nothing.
 *
 * @example
 * componentUtil(this).bind({ cart: consume(this, cartContext) })
 */
export function consume<T>(host: object, context: Context<T> | string | symbol): Observable<T> {
  assertArguments(host, context, 'consume()')
  return whenRegistered<unknown>(host, 'consume()', (ref, subscriber) => {
    const { lifetime } = stencilComponentOf(host)
    const values$ = follow(lifetime, {
      method: 'subscribe',
      source$: request(elementOf(ref)!, context),
      listener: subscriber,
      stay: undefined,
      line: undefined,
      restartsOnMove: true,
    })
    return lifetime.scope().subscribe(values$, subscriber)
  }).pipe(distinctUntilChanged(Object.is)) as Observable<T>
}
