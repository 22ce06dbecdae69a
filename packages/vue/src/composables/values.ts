import { handleError, shallowEqual, type Equals, type ReadOnlyState } from '@rx-facade/js'
import type { Observable } from 'rxjs'
import { computed, type ComputedRef, type MaybeRefOrGetter } from 'vue'
import { follow } from './follow'

/**
 * A read-only ref of a state's value, with no proxy round it. Pass a getter to follow a state that depends on
 * props.
 *
 * @example
 * const todos = useValue(state.select('todos'))
 */
export function useValue<T>(state: MaybeRefOrGetter<ReadOnlyState<T>>): ComputedRef<T>
/**
 * A read-only ref of a part of a state. The selector may read props and other refs. The ref changes only when
 * `equals` (by default `shallowEqual`) tells a result from the last.
 *
 * @example
 * const title = useValue(state, ({ todos }) => todos[props.id].title)
 */
export function useValue<T, U>(
  state: MaybeRefOrGetter<ReadOnlyState<T>>,
  selector: (value: T) => U,
  equals?: Equals<U>,
): ComputedRef<U>
export function useValue(
  state: MaybeRefOrGetter<ReadOnlyState<unknown>>,
  selector?: (value: unknown) => unknown,
  equals: Equals<unknown> = shallowEqual,
): ComputedRef<unknown> {
  if (selector && typeof selector !== 'function') {
    throw new TypeError('useValue() needs a function as selector. For one key, pass state.select(key).')
  }
  const read = follow('useValue', state)
  if (!selector) return computed(read)
  let hasValue = false
  // Kept here, as Vue 3.5.0 does not give a getter its last result.
  let last: unknown
  // Lazy, so the selector of a deleted row never runs: the list renders first, and unmounts the row.
  return computed(() => {
    try {
      const value = selector(read())
      if (hasValue && equals(last, value)) return last
      hasValue = true
      return (last = value)
    } catch (error) {
      if (!hasValue) throw error
      handleError(error)
      return last
    }
  })
}

/**
 * A read-only ref of the latest value of any Observable. It holds `initial` until the first value, on the
 * server, and while hydrating. A state needs no `initial`: see {@link useValue}.
 *
 * @example
 * const seconds = useObservable(interval(1000), 0)
 */
export function useObservable<T, I = T>(
  source$: MaybeRefOrGetter<Observable<T>>,
  initial: I,
): ComputedRef<T | I>
/** A read-only ref that holds `undefined` until the first value. */
export function useObservable<T>(source$: MaybeRefOrGetter<Observable<T>>): ComputedRef<T | undefined>
export function useObservable(
  source$: MaybeRefOrGetter<Observable<unknown>>,
  initial?: unknown,
): ComputedRef<unknown> {
  return computed(follow('useObservable', source$, { initial }))
}
