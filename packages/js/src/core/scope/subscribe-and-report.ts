import { Subscription, type Observable, type Observer } from 'rxjs'
import { handleError, type ErrorHandler } from '../errors/handler'
import { untracked } from '../state/graph'

/**
 * Subscribes, and reports whatever the source, the observer or the teardown throws. While the subscription is open,
 * `endings` holds a function that completes the observer and unsubscribes.
 */
export function subscribeAndReport<T>(
  source$: Observable<T>,
  observer: Partial<Observer<T>>,
  onError?: ErrorHandler,
  endings?: Set<() => void>,
): Subscription {
  const subscription = new Subscription(() => endings?.delete(complete))
  const forward = (method: keyof Observer<T>, value?: unknown): void => {
    if (subscription.closed) return
    try {
      if (observer[method]) observer[method](value as T)
      else if (method === 'error') handleError(value, onError)
    } catch (error) {
      handleError(error, onError)
    }
    try {
      if (method !== 'next') subscription.unsubscribe()
    } catch (error) {
      handleError(error, onError)
    }
  }
  const complete = (): void => forward('complete')
  endings?.add(complete)
  // Separate callbacks, because a state serves a plain function faster than an observer.
  untracked(() =>
    subscription.add(
      source$.subscribe(
        (value) => forward('next', value),
        (error) => forward('error', error),
        complete,
      ),
    ),
  )
  return subscription
}
