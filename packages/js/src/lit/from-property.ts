import type { LitElement, ReactiveControllerHost } from 'lit'
import { distinctUntilChanged, Observable } from 'rxjs'

type LitHost = ReactiveControllerHost &
  Partial<Pick<LitElement, 'hasUpdated' | 'isUpdatePending' | 'isConnected'>>

/** Until its first update, an element may lack its attributes, its bindings and what was set before its upgrade. */
function isInitialised(host: LitHost): boolean {
  return host.hasUpdated !== false || !host.isUpdatePending
}

/** Lit's server, whose elements have no `isConnected`, calls no controller. It renders each element once. */
function beforeServerRender(host: LitHost & { render?: () => unknown }, callback: () => void): void {
  const { render } = host
  host.render = () => {
    callback()
    return render?.call(host)
  }
}

/**
 * A reactive property as a stream. Emits the current value, then each changed value just before the host renders,
 * so what is derived from it synchronously shows in that same render. The current value comes on subscription, or
 * just before the first render if that is still to come.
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
    const emit = (): void => subscriber.next(host[name])
    const controller = {
      hostUpdate: emit,
      // A write made during an update, as by a later controller, causes no further one.
      hostUpdated: emit,
      hostConnected() {
        // `shouldUpdate` may refuse the first update until something derived from this value has arrived.
        if (!isInitialised(host)) void host.updateComplete.then(() => (host as LitHost).hasUpdated || emit())
      },
    }
    host.addController(controller)
    if (isInitialised(host)) emit()
    else if ((host as LitHost).isConnected === undefined) beforeServerRender(host, emit)
    // Lit 3.0 skips a controller if the one before it is removed during its turn, as `take(1)` would do.
    return () => void Promise.resolve().then(() => host.removeController(controller))
  }).pipe(distinctUntilChanged(Object.is))
}
