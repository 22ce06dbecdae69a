import { map, type OperatorFunction } from 'rxjs'
import type { Values } from '../state/types'

/**
 * Gives `[value, ...current]`, with each state read at that moment. It subscribes to no state. Use it in place of
 * `withLatestFrom(state)`, which misses a write that has not been announced yet.
 *
 * @example
 * load.$.pipe(withState(state.select('page')), effect(([, page]) => loadPage(page)))
 */
export function withState<T, S extends readonly { get(): unknown; subscribe: unknown }[]>(
  ...states: S
): OperatorFunction<T, [T, ...(Values<S> extends unknown[] ? Values<S> : never)]>
export function withState(...states: { get(): unknown }[]): OperatorFunction<unknown, unknown[]> {
  if (!states.every((state) => typeof state?.get === 'function')) {
    throw new TypeError('withState() needs states. For other Observables, use withLatestFrom.')
  }
  return map((value) => [value, ...states.map((state) => state.get())])
}
