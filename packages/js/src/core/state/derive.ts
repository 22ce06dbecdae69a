import { Cell, Failure } from './cell'
import type { Equals, ReadOnlyState } from './types'
import { View } from './view'

type Values<S> = { -readonly [I in keyof S]: S[I] extends { get(): infer T } ? T : never }

/** A cell whose input is the array of its sources' values: the same array while they stay the same. */
class JoinCell extends Cell {
  override readInput(): unknown {
    const { sources, input } = this
    const values = new Array<unknown>(sources.length)
    let same = Array.isArray(input)
    let failure: Failure | undefined
    for (let index = 0; index < sources.length; index++) {
      const value = (values[index] = sources[index]!.read())
      if (value instanceof Failure) failure ||= value
      same &&= Object.is(value, (input as unknown[])[index])
    }
    return failure || (same ? input : values)
  }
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
  if (!Array.isArray(states) || !states.every((state) => state instanceof View)) {
    throw new TypeError('derive() needs an array of states. For other Observables, use combineLatest.')
  }
  const combine = combiner as (...values: unknown[]) => unknown
  const sources = states.map((state) => state.cell)
  return new View(
    sources.length === 1
      ? new Cell(sources, combine, equals)
      : new JoinCell(sources, (values) => combine(...(values as unknown[])), equals),
  )
}
