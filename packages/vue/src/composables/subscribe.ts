import type { Listener } from '@rx-facade/js'
import type { Observable, Subscription } from 'rxjs'
import { useScope } from '../lifetime/scope'

/**
 * Subscribes now, until the component unmounts or the effect scope stops. A failure is reported, unless the
 * observer has an `error` method.
 *
 * @example
 * useSubscribe(saved$, () => toast('Saved'))
 */
export function useSubscribe<T>(source$: Observable<T>, listener?: Listener<T>): Subscription {
  return useScope('useSubscribe').subscribe(source$, listener)
}

/**
 * Runs features from now until the component unmounts or the effect scope stops.
 *
 * @example
 * useJustSubscribe(connect(state, 'text', typed.$))
 */
export function useJustSubscribe(...features$: Observable<unknown>[]): void {
  useScope('useJustSubscribe').justSubscribe(...features$)
}
