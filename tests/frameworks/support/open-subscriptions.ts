import { createState } from '@rx-facade/js'
import { Observable, type Subscription } from 'rxjs'

/** Counts the open subscriptions made from now on: those to states, and those to any other stream. */
export function watchSubscriptions() {
  const [states, streams] = [Object.getPrototypeOf(createState(0)), Observable.prototype].map((prototype) => {
    const made: Subscription[] = []
    const { subscribe } = prototype
    prototype.subscribe = function (...args: unknown[]) {
      const subscription = subscribe.apply(this, args)
      made.push(subscription)
      return subscription
    }
    return () => made.filter(({ closed }) => !closed).length
  })
  return () => ({ states: states(), streams: streams() })
}
