import type { Cell } from './cell'
import { graph, type Task } from './graph'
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
  const outer = graph.journal
  // Computed cells are restored too, so that they keep the identity of their results.
  const before = new Map<Cell, Pick<Cell, 'value' | 'input' | 'beforeRestore'>>()
  const tasks: Task[] = outer?.tasks || []
  const earlierTasks = tasks.length
  graph.journal = {
    tasks,
    beforeChange(cell) {
      if (before.has(cell)) return
      before.set(cell, {
        value: cell.value,
        input: cell.input && { ...cell.input },
        beforeRestore: cell.beforeRestore,
      })
      outer?.beforeChange(cell)
    },
  }
  hold()
  try {
    return work()
  } catch (error) {
    before.forEach(({ value, input, beforeRestore }, cell) => {
      cell.isWatching &&= !cell.sources.length
      cell.write(value)
      cell.input = input
      if (cell.beforeRestore) cell.beforeRestore = beforeRestore
    })
    for (const task of tasks.splice(earlierTasks).reverse()) {
      task.run = () => {}
      if (task.undo) task.undo()
    }
    throw error
  } finally {
    graph.journal = outer
    release()
  }
}
