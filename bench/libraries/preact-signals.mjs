import { batch, computed, effect, signal } from '@preact/signals-core'

const subscribe = (source, callback) => effect(() => void callback(source.value))

export default {
  store(initial) {
    const state = signal(initial)
    return {
      writeA: (a) => (state.value = { ...state.value, a }),
      subscribe: (callback) => subscribe(state, callback),
      selectBy: (key, callback) =>
        subscribe(
          computed(() => state.value[key]),
          callback,
        ),
    }
  },
  /** Where keys are read apart, its docs use a signal for each, so no object is copied. */
  keyedStore(initial) {
    const signals = Object.fromEntries(Object.entries(initial).map(([key, value]) => [key, signal(value)]))
    return {
      writeA: (a) => (signals.a.value = a),
      select: (key, callback) => subscribe(signals[key], callback),
    }
  },
  batch,
  graph: {
    source: signal,
    write: (source, value) => (source.value = value),
    map: (source, project) => computed(() => project(source.value)),
    combine: (sources, project) => computed(() => project(...sources.map((source) => source.value))),
    subscribe,
  },
}
