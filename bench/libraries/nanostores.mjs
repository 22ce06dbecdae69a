import { atom, batch, computed, listenKeys, map } from 'nanostores'

export default {
  store(initial) {
    const store = map(initial)
    return {
      writeA: (a) => store.setKey('a', a),
      subscribe: (callback) => store.listen(callback),
      selectBy: (key, callback) => computed(store, (state) => state[key]).listen(callback),
      select: (key, callback) => listenKeys(store, [key], (state) => callback(state[key])),
    }
  },
  batch,
  graph: {
    source: atom,
    write: (source, value) => source.set(value),
    map: computed,
    combine: computed,
    subscribe: (source, callback) => source.listen(callback),
  },
}
