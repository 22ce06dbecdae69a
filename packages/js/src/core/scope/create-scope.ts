import { Subscription, type Observable, type Observer, type Subscriber } from 'rxjs'
import { checkListener } from '../../shared/development/check-listener'
import { assertObservable } from '../errors/assert-observable'
import type { ErrorHandler } from '../errors/handler'
import { startTogether } from '../events/start-up'
import { untracked } from '../state/graph'
import { subscribeAndReport } from './subscribe-and-report'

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

  function subscribe<T>(source$: Observable<T>, listener?: Listener<T>): Subscription {
    assertObservable(source$, 'subscribe()')
    DEV: checkListener(source$, listener, 'subscribe()')
    if (destroyed) return Subscription.EMPTY
    const observer = typeof listener === 'function' ? { next: listener } : listener || {}
    return subscribeAndReport(source$, observer, onError, endings)
  }

  return {
    subscribe,
    justSubscribe(...features$) {
      features$.forEach((feature$) => assertObservable(feature$, 'justSubscribe()'))
      startTogether(features$, subscribe)
    },
    untilDestroyed<T>(source$: Observable<T>) {
      assertObservable(source$, 'untilDestroyed()')
      // Not `takeUntil`, which would add 2 kB of RxJS to every download.
      return source$.lift(function (this: Subscriber<T>) {
        const end = (): void => this.complete()
        if (destroyed) return end()
        endings.add(end)
        this.add(() => endings.delete(end))
        untracked(() => source$.subscribe(this))
      })
    },
    destroy() {
      destroyed = true
      untracked(() => endings.forEach((end) => end()))
    },
  }
}
