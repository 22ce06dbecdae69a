import { computed, effect, signal } from 'alien-signals'

export default {
  graph: {
    source: signal,
    write: (source, value) => source(value),
    map: (source, project) => computed(() => project(source())),
    combine: (sources, combine) => computed(() => combine(...sources.map((source) => source()))),
    subscribe: (source, callback) => effect(() => void callback(source())),
  },
}
