import { Observable, Subscription, takeUntil, type Observer } from 'rxjs'
import { checkListener } from '../../shared/development/check-listener'
import { assertObservable } from '../errors/assert-observable'
import { handleError, type ErrorHandler } from '../errors/handler'
import { startTogether } from '../events/start-up'

/** A callback for values, or an observer. */
export type Listener<T> = Partial<Observer<T>> | ((value: T) => void)

/** Owns subscriptions, and ends them together. All methods work detached. */
export interface Scope {
  /** Subscribes until the scope ends. A failure is reported, unless the observer has an `error` method. */
  subscribe<T>(this: void, source$: Observable<T>, listener?: Listener<T>): Subscription
  /** Runs features until the scope ends. They hear each other's start-up events. One that fails ends alone. */
  justSubscribe(this: void, ...features$: Observable<unknown>[]): void
  /** Mirrors `source$`, and completes when the scope ends. */
  untilDestroyed<T>(this: void, source$: Observable<T>): Observable<T>
  /** Completes every observer and unsubscribes, for good: later subscriptions never start. */
  destroy(this: void): void
}

/**
 * Creates a scope, the lifetime that every framework adapter is built on.
 *
 * @example
 * const scope = createScope()
 * scope.subscribe(state, render)
 * scope.destroy()
 */
export function createScope({ onError }: { onError?: ErrorHandler } = {}): Scope {
  // Not one parent Subscription: that takes time in proportion to its size to drop a child.
  const endings = new Set<() => void>()
  let destroyed = false
  const report = (error: unknown): void => handleError(error, onError)

  function subscribe<T>(source$: Observable<T>, listener?: Listener<T>): Subscription {
    assertObservable(source$, 'subscribe()')
    DEV: checkListener(source$, listener, 'subscribe()')
    if (destroyed) return Subscription.EMPTY
    const observer = typeof listener === 'function' ? { next: listener } : listener || {}
    const subscription = new Subscription(() => endings.delete(complete))
    const forward = (method: keyof Observer<T>, value?: unknown): void => {
      if (subscription.closed) return
      try {
        if (observer[method]) observer[method](value as T)
        else if (method === 'error') report(value)
      } catch (error) {
        report(error)
      }
      try {
        if (method !== 'next') subscription.unsubscribe()
      } catch (error) {
        report(error)
      }
    }
    const complete = (): void => forward('complete')
    endings.add(complete)
    // Separate callbacks, because a state serves a plain function faster than an observer.
    subscription.add(
      source$.subscribe(
        (value) => forward('next', value),
        (error) => forward('error', error),
        complete,
      ),
    )
    return subscription
  }

  return {
    subscribe,
    justSubscribe(...features$) {
      features$.forEach((feature$) => assertObservable(feature$, 'justSubscribe()'))
      startTogether(features$, subscribe)
    },
    untilDestroyed(source$) {
      assertObservable(source$, 'untilDestroyed()')
      const destroyed$ = new Observable<void>((subscriber) => {
        const end = (): void => subscriber.next()
        if (destroyed) return end()
        endings.add(end)
        return () => endings.delete(end)
      })
      return source$.pipe(takeUntil(destroyed$))
    },
    destroy() {
      destroyed = true
      endings.forEach((end) => end())
    },
  }
}
