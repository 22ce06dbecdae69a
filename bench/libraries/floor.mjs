// An object spread and a loop over callbacks, with none of a store's guarantees.
let deferred

export default {
  store(state) {
    const callbacks = []
    const notify = () => {
      for (let index = 0; index < callbacks.length; index++) callbacks[index](state)
    }
    return {
      writeA(a) {
        state = { ...state, a }
        if (deferred === undefined) notify()
        else deferred = notify
      },
      subscribe: (callback) => callbacks.push(callback),
      select(key, callback) {
        let last = state[key]
        callbacks.push((next) => next[key] !== last && callback((last = next[key])))
      },
    }
  },
  batch(work) {
    deferred = null
    work()
    deferred?.()
    deferred = undefined
  },
}
