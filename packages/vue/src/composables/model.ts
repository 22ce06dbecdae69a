import type { ReadOnlyState, State } from '@rx-facade/js'
import { customRef, toRaw, toValue, type MaybeRefOrGetter, type Ref } from 'vue'
import { follow } from './follow'

/** What a text field, radio button, checkbox or multiple select holds. `update` replaces these whole. */
function isFieldValue(value: unknown): boolean {
  return Object(value) !== value || Array.isArray(value) || value instanceof Set
}

function writeTo(state: State<unknown>, value: unknown): void {
  // Only `update` goes through a custom `merge`, but it would ignore null, merge an object and call a function.
  if (value != null && isFieldValue(value) && isFieldValue(state.get())) state.update(value)
  else state.set(value)
}

/**
 * A writable ref of a state, for `v-model`. If a write is vetoed or altered, the field shows what the state holds.
 *
 * @example
 * const text = useModel(state.nest('text'))
 */
export function useModel<T>(state: MaybeRefOrGetter<State<T>>): Ref<T>
/**
 * A writable ref that reads a state and hands each write to `write`, for a facade whose state is read-only.
 *
 * @example
 * const text = useModel(editor.state.select('text'), editor.setText)
 */
export function useModel<T>(state: MaybeRefOrGetter<ReadOnlyState<T>>, write: (value: T) => void): Ref<T>
export function useModel(
  state: MaybeRefOrGetter<ReadOnlyState<unknown>>,
  write?: (value: unknown) => void,
): Ref<unknown> {
  if (write && typeof write !== 'function') {
    throw new TypeError('useModel() needs a function to write with. For one key, pass state.nest(key).')
  }
  const get = follow('useModel', state)
  if (!write && !('set' in toValue(state))) {
    throw new TypeError('useModel() got a read-only state. Pass state.nest(key), or a handler to write with.')
  }
  return customRef((track, trigger) => ({
    get() {
      track()
      return get()
    },
    set(value) {
      try {
        if (write) write(toRaw(value))
        else writeTo(toValue(state) as State<unknown>, toRaw(value))
      } finally {
        // Also when the state did not change: the render puts the field back.
        trigger()
      }
    },
  }))
}
