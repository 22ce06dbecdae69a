import { batch, createState, derive, initComponentUtil } from '@rx-facade/js'
import { componentWith } from './shared.mjs'

export default {
  store(initial) {
    const state = createState(initial)
    return {
      writeA: (a) => state.update({ a }),
      subscribe: (callback) => state.subscribe(callback),
      selectBy: (key, callback) => state.select((value) => value[key]).subscribe(callback),
      select: (key, callback) => state.select(key).subscribe(callback),
    }
  },
  batch,
  graph: {
    source: createState,
    write: (source, value) => source.set(value),
    map: (source, project) => derive([source], project),
    combine: derive,
    subscribe: (source, callback) => source.subscribe(callback),
  },
  component: componentWith({ createState, initComponentUtil }),
}
