import { createRequire } from 'node:module'
import { distinctUntilChanged, map } from 'rxjs'
import { componentWith } from './shared.mjs'

const { createState, initComponentUtil } = createRequire(import.meta.url)('@rx-state-utils/js')

export default {
  store(initial) {
    const state = createState(initial)
    return {
      writeA: (a) => state.update({ a }),
      subscribe: (callback) => state.asObservable().subscribe(callback),
      select: (key, callback) =>
        state
          .asObservable()
          .pipe(
            map((value) => value[key]),
            distinctUntilChanged(),
          )
          .subscribe(callback),
    }
  },
  component: componentWith({ createState, initComponentUtil }),
}
