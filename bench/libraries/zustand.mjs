import { subscribeWithSelector } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'

export default {
  store(initial) {
    const store = createStore(subscribeWithSelector(() => initial))
    return {
      writeA: (a) => store.setState({ a }),
      subscribe: (callback) => store.subscribe(callback),
      select: (key, callback) => store.subscribe((state) => state[key], callback),
    }
  },
}
