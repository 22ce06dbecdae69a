import { Failure, type Cell } from './cell'
import { shallowEqual } from './objects'
import type { ReadOnlyState } from './types'
import { View } from './view'

const results = /* @__PURE__ */ new WeakMap<Cell, { inputs: unknown[]; value: unknown }>()

function evaluate(cell: Cell, visited: Map<Cell, unknown>): unknown {
  if (!cell.compute) return (cell.beforeRestore ?? cell).value
  if (visited.has(cell)) return visited.get(cell)
  const inputs = cell.sources.map((source) => evaluate(source, visited))
  let result = results.get(cell)
  if (!result || !shallowEqual(result.inputs, inputs)) {
    const isCurrent = cell.sources.every((source, index) => Object.is(source.read(), inputs[index]))
    const value = isCurrent ? cell.read() : cell.compute(inputs.length === 1 ? inputs[0] : inputs)
    if (value instanceof Failure) throw value.error
    results.set(cell, (result = { inputs, value }))
  }
  visited.set(cell, result.value)
  return result.value
}

/**
 * The value that a server would have rendered: what a state, selection or derivation held before the first
 * write labelled `restore`, which is how `persist` applies stored data. Without such a write, the current
 * value. For adapters that hydrate server-rendered markup.
 *
 * @example
 * useSyncExternalStore(subscribe, state.get, () => getServerValue(state))
 */
export function getServerValue<T>(state: ReadOnlyState<T>): T {
  return state instanceof View ? (evaluate(state.cell, new Map()) as T) : state.get()
}
