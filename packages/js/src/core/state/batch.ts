import { beforeChange, setBeforeChange, type Cell } from './cell'
import { hold, release } from './queue'

/**
 * Runs `work` and announces its writes once, at the end. If it throws, every state that it wrote is restored
 * and nobody is notified. Covers only what `work` does synchronously.
 *
 * @example
 * batch(() => {
 *   cart.reset()
 *   orders.update((list) => [...list, order])
 * })
 */
export function batch<R>(work: () => R): R {
  const outer = beforeChange
  // Computed cells are restored too, so that they keep the identity of their results.
  const before = new Map<Cell, [value: unknown, input: unknown]>()
  setBeforeChange((cell) => {
    if (before.has(cell)) return
    before.set(cell, [cell.value, cell.input])
    outer?.(cell)
  })
  hold()
  try {
    return work()
  } catch (error) {
    before.forEach(([value, input], cell) => cell.write(value, input))
    throw error
  } finally {
    setBeforeChange(outer)
    release()
  }
}
