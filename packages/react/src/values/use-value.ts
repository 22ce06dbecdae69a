import { getServerValue, shallowEqual, type Equals, type ReadOnlyState } from '@rx-facade/js'
import { useCallback, useMemo, useReducer, useRef, useSyncExternalStore } from 'react'
import type { Subscription } from 'rxjs'
import { isState } from '../../../js/src/shared/is-state'
import { isServer, useCommitEffect } from '../lifetime/effects'

/**
 * Reads a state, and renders again when its value changes by `equals` (by default `shallowEqual`).
 *
 * @example
 * const text = useValue(state.select('text'))
 */
export function useValue<T>(state: ReadOnlyState<T>, selector?: undefined, equals?: Equals<T>): T
/**
 * Reads part of a state, and renders again when that part changes by `equals` (by default `shallowEqual`).
 * The selector may be inline, and may return a new object each time. If it throws, as for a deleted row, the error
 * goes to the error boundary only if the parent keeps this component.
 *
 * @example
 * const done = useValue(state, ({ todos }) => todos.filter((todo) => todo.done))
 */
export function useValue<T, U>(state: ReadOnlyState<T>, selector: (value: T) => U, equals?: Equals<U>): U
export function useValue(
  state: ReadOnlyState<unknown>,
  selector?: (value: unknown) => unknown,
  equals: Equals<unknown> = shallowEqual,
): unknown {
  if (!isState(state)) {
    throw new TypeError(
      'useValue() needs a state. For other Observables, call useObservable(source$, initial).',
    )
  }
  if (selector && typeof selector !== 'function') {
    throw new TypeError('useValue() needs a function as its selector. For a key, pass state.select(key).')
  }
  const shown = useRef<{ value: unknown; input?: unknown } | undefined>(undefined)
  const followed = useRef<ReadOnlyState<unknown> | undefined>(undefined)

  // React unsubscribes from a replaced state before it subscribes to the next. Holding the next one meanwhile keeps
  // a source behind both from restarting, as it would in each render of an inline select().
  const handover = useRef<Subscription | undefined>(undefined)
  useCommitEffect(() => {
    if (followed.current && followed.current !== state) handover.current = state.subscribe(() => {})
    return () => handover.current?.unsubscribe()
  }, [state])

  const subscribe = useCallback(
    (onChange: () => void) => {
      let isReplay = true
      // Passing on a replay that is no news would cost an inline select() a second render per change.
      const subscription = state.subscribe((input) => {
        if (!isReplay || !Object.is(input, shown.current?.input)) onChange()
      })
      isReplay = false
      followed.current = state
      handover.current?.unsubscribe()
      return () => {
        followed.current = undefined
        subscription.unsubscribe()
      }
    },
    [state],
  )

  const [getSnapshot, getServerSnapshot] = useMemo(() => {
    let last: { input: unknown; value: unknown } | undefined
    function select(input: unknown): unknown {
      if (!last || !Object.is(last.input, input)) {
        const value = selector ? selector(input) : input
        const previous = last || shown.current
        last = { input, value: previous && equals(previous.value, value) ? previous.value : value }
      }
      return last.value
    }
    return [() => select(state.get()), () => select(isServer() ? state.get() : getServerValue(state))]
  }, [state, selector, equals])

  // A new function each time: otherwise React 18 forgets the snapshot of a render that it has repeated.
  const value = useSyncExternalStore(subscribe, () => getSnapshot(), getServerSnapshot)

  // React looks for missed writes only after a paint, so a revealed Activity would show one stale frame.
  const [, renderAgain] = useReducer((count: number) => count + 1, 0)
  useCommitEffect(() => {
    shown.current = { value }
    try {
      shown.current.input = state.get()
      if (Object.is(getSnapshot(), value)) return
    } catch {
      // The render throws it again, unless the parent removes this component first.
    }
    renderAgain()
  }, [getSnapshot, value])

  return value
}
