import type { ReadOnlyState } from '@rx-facade/js'
import type { Observable } from 'rxjs'

/** By its shape, so that a state from another release passes too. */
export function isState<T>(source: Observable<T> | null | undefined): source is ReadOnlyState<T> {
  const { get, select } = Object(source)
  return typeof get === 'function' && typeof select === 'function'
}
