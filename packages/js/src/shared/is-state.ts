import type { ReadOnlyState } from '@rx-facade/js'
import type { Observable } from 'rxjs'

/** By its shape, so that a state from another release passes too. */
export function isState(source$: Observable<unknown> | null | undefined): source$ is ReadOnlyState<unknown> {
  return !!source$ && 'get' in source$ && 'select' in source$
}
