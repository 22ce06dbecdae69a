import type { ReactiveControllerHost } from 'lit'
import { distinctUntilChanged, Observable } from 'rxjs'

/**
 * A reactive property as a stream. Emits the current value on subscription, then each changed value just before
 * the host renders, so what is derived from it synchronously shows in that same render.
 *
 * @example
 * user$ = fromProperty(this, 'userId').pipe(switchMap(loadUser))
 */
export function fromProperty<Host extends ReactiveControllerHost, Name extends keyof Host>(
  host: Host,
  name: Name,
): Observable<Host[Name]> {
  if (typeof host?.addController !== 'function') {
    throw new TypeError('fromProperty() needs a Lit element (this) as its first argument.')
  }
  return new Observable<Host[Name]>((subscriber) => {
    const controller = { hostUpdate: () => subscriber.next(host[name]) }
    host.addController(controller)
    controller.hostUpdate()
    return () => host.removeController(controller)
  }).pipe(distinctUntilChanged(Object.is))
}
