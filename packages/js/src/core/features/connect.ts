import { from, isObservable, tap, type Observable, type ObservableInput } from 'rxjs'
import { noteReducer } from '../../shared/development/left-out-keys'
import { handleError } from '../errors/handler'
import type { Fixed } from '../../shared/fixed'
import { refuseNativeObservable } from '../../shared/native-observable'
import type { State, Update } from '../state/types'

// No value has this type. It only stops TypeScript from widening `{ status: 'done' }` in a reducer's result to
// `{ status: string }`, as it does while the patch type is still being inferred.
type KeepLiterals = LiteralFields | (('' | 0) & LiteralFields)
declare const impossible: unique symbol
interface LiteralFields {
  [key: string]: '' | 0 | [] | LiteralFields
  [impossible]: never
}

type Reducer = (current: unknown, value: unknown) => unknown

/** The updater takes the reducer's name, and so labels the write. As a label given by hand, it could mean more. */
function reduceInto(
  state: State<Record<PropertyKey, unknown>, unknown>,
  reducer: Reducer,
): (value: unknown) => void {
  const values: unknown[] = []
  const updater = (current: unknown): unknown => reducer(current, values.pop())
  Object.defineProperty(updater, 'name', { value: reducer.name })
  DEV: noteReducer(updater, reducer)
  return (value) => {
    values.push(value)
    state.update(updater)
  }
}

/**
 * A feature that applies each patch or updater of `source` to the state. Like all forms of `connect`, it
 * passes the source's values on, and reports a write that throws without ending.
 *
 * @example
 * connect(state, text$.pipe(map((text) => ({ text }))))
 */
export function connect<T, P, V extends Update<Fixed<T>, Fixed<P>>>(
  state: State<T, P>,
  source: ObservableInput<V>,
): Observable<V>
/**
 * A feature that turns each value of `source` into a patch. The reducer's name labels the write.
 *
 * @example
 * connect(state, add$, ({ count }, step) => ({ count: count + step }))
 */
export function connect<T, P, V>(
  state: State<T, P>,
  source: ObservableInput<V>,
  reducer: (current: T, value: V) => Fixed<P> | null | undefined | KeepLiterals,
): Observable<V>
/**
 * A feature that replaces one key with each value of `source`.
 *
 * @example
 * connect(state, 'text', text$)
 */
export function connect<T, P, K extends keyof T>(
  state: State<T, P>,
  key: K,
  source: ObservableInput<Fixed<T[K]>>,
): Observable<T[K]>
export function connect(
  state: State<Record<PropertyKey, unknown>, unknown>,
  sourceOrKey: unknown,
  reducerOrSource?: unknown,
): Observable<unknown> {
  if (!state?.update) throw new TypeError('connect() needs a writable state as its first argument.')
  let source = sourceOrKey
  let write: (value: unknown) => void = state.update
  if (typeof reducerOrSource === 'function') {
    write = reduceInto(state, reducerOrSource as Reducer)
  } else if (typeof sourceOrKey !== 'object') {
    source = reducerOrSource
    write = state.nest(sourceOrKey as PropertyKey).set
  }
  if (!isObservable(source)) {
    refuseNativeObservable(source, 'connect()')
    if (Object(source).$) throw new TypeError('connect() needs a stream, but got an event. Pass event.$.')
  }
  return from(source as ObservableInput<unknown>).pipe(
    tap((value) => {
      try {
        write(value)
      } catch (error) {
        handleError(error)
      }
    }),
  )
}
