import { createState, type ReadOnlyState } from '@rx-facade/js'
import { isObservable } from 'rxjs'
import { leaveUnwatched } from './development/states'
import { isState } from './is-state'

/** An argument that may be fixed, or change over time. */
export type ValueOrState<T> = T | ReadOnlyState<T>

/** `check` throws for a value that will not do: at once for a fixed one, and otherwise when the state holds it. */
export function asState<T>(given: ValueOrState<T>, check: (value: unknown) => void): ReadOnlyState<T> {
  if (!isObservable(given) || !isState(given)) {
    check(given)
    const state = createState(given as T)
    DEV: leaveUnwatched(state)
    return state
  }
  return (given as ReadOnlyState<T>).select((value) => {
    check(value)
    return value
  })
}
