import { Fifo } from '../../shared/fifo'
import { graph } from './graph'
import { createTask, hold, release } from './queue'

/**
 * Calls `callback` once every write so far has been announced and subscribers have stopped writing in reaction.
 * That is before the outermost write, batch or handler returns, or at once if there is none. A batch that throws takes the
 * request back.
 *
 * @example
 * state.changes().subscribe(() => whenSettled(() => save(state.get())))
 */
export function whenSettled(callback: () => void): void {
  if (typeof callback !== 'function') throw new TypeError('whenSettled() needs a function.')
  hold()
  ;(graph.afterwards ||= new Fifo()).push(createTask(() => callback()))
  release()
}
