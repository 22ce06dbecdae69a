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

function evaluate(cell: Cell, inputs: unknown[]): unknown {
  if (!cell.compute && !inputs.length) return (cell.beforeRestore ?? cell).value
  let result = results.get(cell)
  const isCurrent = cell.sources.every((source, index) => Object.is(source.read(), inputs[index]))
  if (isCurrent || !result || !shallowEqual(result.inputs, inputs)) {
    const { compute = (input) => readKey(input, cell.key as PropertyKey) } = cell
    const joined = (): unknown => cell.join!({ key: cell.key, sources: inputs.map((value) => ({ value })) })
    const value = isCurrent ? cell.read() : compute(cell.join ? joined() : inputs[0])
    if (value instanceof graph.Failure) throw value.error
    results.set(cell, (result = { inputs, value }))
  }
  return result.value
}

/**
 * The value that a server would have rendered: what a state, selection or derivation held before stored data was
 * first restored, as by `persist`. Without a restore, the current value. For adapters that hydrate
 * server-rendered markup.
 *
 * @example
 * useSyncExternalStore(subscribe, state.get, () => getServerValue(state))
 */
export function getServerValue<T>(state: ReadOnlyState<T>): T {
  if (!isView(state)) return state.get()
  const values = new Map<Cell, unknown>()
  const valueOf = (cell: Cell): unknown => values.get(cell)
  walkSources(
    state.cell,
    (cell) => !values.has(cell),
    (cell) => values.set(cell, evaluate(cell, cell.sources.map(valueOf))),
  )
  return valueOf(state.cell) as T
}
