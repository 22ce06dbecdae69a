import type { ReadOnlyState } from '@rx-facade/js'
import type { Observable } from 'rxjs'
import type { Progress } from './guarded-navigation'
import type { AnyRoute } from './types'

/** What `syncQuery` needs of a router. It is kept under `internals`, which the public type leaves out. */
export interface RouterInternals {
  names: string[]
  route: ReadOnlyState<AnyRoute>
  go(url: string, options: { replace: boolean }): void
  readProgress(): Progress
  /** Emits after each navigation that was allowed or refused, also if the route has not changed. */
  decided$: Observable<void>
}
