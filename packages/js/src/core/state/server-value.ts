import { pageWide } from '../../shared/page-wide'
import type { Cell } from './cell'
import { graph } from './graph'
import { readKey, shallowEqual } from './objects'
import type { ReadOnlyState } from './types'
import { isView } from './view'
import { walkSources } from './walk'

const results = /* @__PURE__ */ pageWide(
  'server values',
  /* @__PURE__ */ new WeakMap<Cell, { inputs: unknown[]; value: unknown }>(),
)

function evaluate(cell: Cell, inputs: unknown[], subscribes?: boolean): unknown {
  if (!cell.compute && !inputs.length)
    return ((!subscribes && cell.beforeUse) || cell.beforeRestore || cell).value
  let result = results.get(cell)
  const isCurrent = cell.sources.every((source, index) => Object.is(source.read(), inputs[index]))
  if (isCurrent || !result || !shallowEqual(result.inputs, inputs)) {
    const { compute = (input) => readKey(input, cell.key as PropertyKey) } = cell
    const joined = (): unknown => cell.join!({ key: cell.key, sources: inputs.map((value) => ({ value })) })
    const value = isCurrent ? cell.read() : compute(cell.join ? joined() : inputs[0])
    if (value instanceof graph.Failure) throw value.error
    const isSame = result && !isCurrent && cell.equals?.(result.value, value)
    results.set(cell, (result = { inputs, value: isSame ? result!.value : value }))
  }
  return result.value
}

/** The same, for an adapter whose server subscribes to states, and so starts the streams behind `toState`. */
export function getServerValue<T>(state: ReadOnlyState<T>, server: { subscribes: boolean }): T
/**
 * The value that a server would have rendered: what a state, selection or derivation held before stored data was
 * first restored, as by `persist`, and before the streams behind `toState` were started. Without either, the current
 * value. For adapters that hydrate server-rendered markup.
 *
 * @example
 * useSyncExternalStore(subscribe, state.get, () => getServerValue(state))
 */
export function getServerValue<T>(state: ReadOnlyState<T>): T
export function getServerValue<T>(state: ReadOnlyState<T>, server?: { subscribes: boolean }): T {
  if (!isView(state)) return state.get()
  const values = new Map<Cell, unknown>()
  const valueOf = (cell: Cell): unknown => values.get(cell)
  walkSources(
    state.cell,
    (cell) => !values.has(cell),
    (cell) => values.set(cell, evaluate(cell, cell.sources.map(valueOf), server?.subscribes)),
  )
  return valueOf(state.cell) as T
}
