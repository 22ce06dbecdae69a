import type { ReadOnlyState, State } from '@rx-facade/js'
import {
  customRef,
  getCurrentInstance,
  nextTick,
  toRaw,
  toValue,
  type ComponentInternalInstance,
  type MaybeRefOrGetter,
  type Ref,
} from 'vue'
import { follow } from './follow'
import { isBeingTypedIn, noteEditedField, restoreFields } from './restore-fields'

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
  const owner = getCurrentInstance()
  /** From a write until its render, the components that may show the model. */
  let viewers: Set<ComponentInternalInstance | null> | undefined

  function restoreAfterRender(written: unknown): void {
    const components = (viewers = new Set([owner]))
    const isEdited = noteEditedField()
    const restore = (isDue: typeof isEdited): void =>
      components.forEach((each) => each && restoreFields(each, get(), isDue))

    /** The answer of a `write` may be yet to come, and text that was put back meanwhile would lose keystrokes. */
    function isDueNow(field: HTMLInputElement): boolean {
      if (!isEdited(field)) return false
      if (!write || !isBeingTypedIn(field)) return true
      field.addEventListener('blur', () => restore((each) => each === field), { once: true })
      return false
    }

    void nextTick(() => {
      // A later write has taken over.
      if (viewers !== components) return
      viewers = undefined
      if (!Object.is(get(), written)) restore(isDueNow)
    })
  }

  return customRef((track, trigger) => ({
    get() {
      track()
      viewers?.add(getCurrentInstance())
      return get()
    },
    set(value) {
      const written = toRaw(value)
      try {
        if (write) write(written)
        else writeTo(toValue(state) as State<unknown>, written)
      } finally {
        // Also when the state did not change, as the field has.
        trigger()
        restoreAfterRender(written)
      }
    },
  }))
}
