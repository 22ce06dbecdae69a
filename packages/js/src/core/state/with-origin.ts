import { batch } from './batch'
import { graph } from './graph'
import type { Origin } from './types'

/**
 * Runs `work` as a {@link batch} whose writes bear `origin` in `changes()`. What subscribers write in reaction
 * does not bear it.
 *
 * @example
 * const socket = { name: 'socket' }
 * withOrigin(socket, () => state.set(received))
 * state.changes().subscribe(({ origin, current }) => origin !== socket && send(current))
 */
export function withOrigin<R>(origin: Origin, work: () => R): R {
  if (typeof origin?.name !== 'string' || typeof work !== 'function') {
    throw new TypeError("withOrigin() needs an origin, such as { name: 'socket' }, and then a function.")
  }
  return batch(() => {
    const outer = graph.origin
    graph.origin = origin
    try {
      return work()
    } finally {
      graph.origin = outer
    }
  })
}
