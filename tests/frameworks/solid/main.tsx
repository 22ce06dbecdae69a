import { createState, type FacadeOf } from '@rx-facade/js'
import { Observable, type Subscription } from 'rxjs'
import { createRenderEffect, createSignal } from 'solid-js'
import { render } from 'solid-js/web'
import { cart } from './cart'
import { Summary, useValue } from './summary'

const subscriptions: Subscription[] = []
// A state has a `subscribe` of its own.
for (const prototype of [Observable.prototype, Object.getPrototypeOf(createState(0))]) {
  prototype.subscribe = new Proxy(prototype.subscribe, {
    apply: (subscribe, self, args) => subscriptions[subscriptions.push(subscribe.apply(self, args)) - 1],
  })
}

const instances: FacadeOf<typeof cart>[] = []
const { create } = cart
cart.create = (...options) => instances[instances.push(create(...options)) - 1]

const [user, setUser] = createSignal('ada')
const dispose = render(() => <Summary user={user()} />, document.body)

/** What a view is given while its source changes, and while each of the sources does. */
function followSources() {
  const state = createState({ a: 1, b: 10 })
  const [key, setKey] = createSignal<'a' | 'b'>('a')
  const seen: string[] = []
  function View(props: { name: 'a' | 'b' }) {
    const count: () => number = useValue(() => state.select(props.name))
    // @ts-expect-error The value is a number, and not `any`.
    void (count satisfies () => string)
    createRenderEffect(() => seen.push(`${props.name} ${count()}`))
    return null
  }
  const stop = render(() => <View name={key()} />, document.createElement('div'))
  state.update({ a: 2 })
  setKey('b')
  state.update({ a: 3 })
  state.update({ b: 20 })
  stop()
  return seen
}

Object.assign(window, {
  firstText: document.body.textContent,
  setUser,
  dispose,
  followSources,
  countOpen: () => subscriptions.filter(({ closed }) => !closed).length,
  /** Which of the carts still run their features. */
  running: () =>
    instances.map(({ add, items }) => {
      const before = items.get()
      add()
      return items.get() > before
    }),
})
