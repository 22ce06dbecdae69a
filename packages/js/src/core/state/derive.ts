import { Cell, type Inputs } from './cell'
import { graph } from './graph'
import type { Equals, ReadOnlyState, Values } from './types'
import { isView, View } from './view'

/** The values of a cell's sources, in the same array while they stay the same; or the first failure. */
function join({ sources, input }: Inputs): unknown {
  const values = new Array<unknown>(sources.length)
  const last = input?.value
  let same = Array.isArray(last)
  for (let index = 0; index < sources.length; index++) {
    const value = (values[index] = sources[index]!.value)
    if (value instanceof graph.Failure) return value
    same &&= Object.is(value, (last as unknown[])[index])
  }
  return same ? last : values
}

/**
 * Computes a read-only state from several others. It is lazy and memoised, and never sees half an update.
 *
 * @example
 * const total = derive([cart.select('net'), taxRate], (net, rate) => net * (1 + rate))
 */
export function derive<S extends readonly { get(): unknown; subscribe: unknown }[], R>(
  states: readonly [...S],
  combine: (...values: Values<S> extends unknown[] ? Values<S> : never) => R,
  equals?: Equals<R>,
): ReadOnlyState<R>
export function derive(
  states: readonly unknown[],
  combiner: (...values: never) => unknown,
  equals?: Equals<unknown>,
): unknown {
  if (!Array.isArray(states) || !states.every(isView)) {
    throw new TypeError(
      'derive() needs an array of states, made by this release in this window. For other Observables, use combineLatest.',
    )
  }
  const combine = combiner as (...values: unknown[]) => unknown
  const sources = states.map((state) => state.cell)
  return new View(
    sources.length === 1
      ? new Cell(sources, combine, equals)
      : new Cell(sources, (values) => combine(...(values as unknown[])), equals, join),
  )
}
