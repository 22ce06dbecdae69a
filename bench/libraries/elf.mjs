import { createStore, emitOnce, select, withProps } from '@ngneat/elf'

let stores = 0

export default {
  store(initial) {
    const store = createStore({ name: `store${stores++}` }, withProps(initial))
    return {
      writeA: (a) => store.update((state) => ({ ...state, a })),
      subscribe: (callback) => store.subscribe(callback),
      select: (key, callback) => store.pipe(select((state) => state[key])).subscribe(callback),
    }
  },
  batch: emitOnce,
}
