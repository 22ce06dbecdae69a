import type { FacadeOf } from '@rx-facade/js'
import type { Subscription } from 'rxjs'
import { cart } from './cart'

type Entry = { instance: FacadeOf<typeof cart>; subscriptions: Subscription[] }

// Global, because a Next server loads this module once for Server Components and once for client ones.
const shared = globalThis as { entries?: Entry[]; census?: typeof census }
const entries = (shared.entries ??= [])

const { create } = cart
cart.create = (...options) => {
  const instance = create(...options)
  const subscriptions: Subscription[] = []
  for (const source$ of [instance.state, instance.features$]) {
    const subscribe = source$.subscribe.bind(source$) as (...args: unknown[]) => Subscription
    source$.subscribe = (...args: unknown[]) => {
      const subscription = subscribe(...args)
      subscriptions.push(subscription)
      return subscription
    }
  }
  entries.push({ instance, subscriptions })
  return instance
}

/** Every cart that was created here, with the number of subscriptions made to it, and of those still open. */
export function census() {
  return entries.map(({ instance, subscriptions }) => ({
    user: instance.state.get().user,
    made: subscriptions.length,
    open: subscriptions.filter(({ closed }) => !closed).length,
  }))
}
shared.census = census
