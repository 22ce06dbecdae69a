import type { LitElement, ReactiveControllerHost } from 'lit'
import { distinctUntilChanged, Observable } from 'rxjs'
import { isCompiledByStencil } from '../core/component/hosts/stencil-internals'
import { hasSavedProperty } from './internals'

type LitHost = ReactiveControllerHost &
  Partial<Pick<LitElement, 'hasUpdated' | 'isUpdatePending' | 'isConnected' | 'renderRoot'>>

/** A new element gets its attributes and bindings before it is connected, and the rest at its first update. */
function isInitialised(host: LitHost, name: PropertyKey): boolean {
  if (host.hasUpdated !== false || !host.isUpdatePending) return true
  const hasValue = Reflect.get(host, name) !== undefined && !hasSavedProperty(host, name)
  return !!host.isConnected && !!host.renderRoot && hasValue
}

/** No controller hook comes between an element's initialisation and its own first `shouldUpdate` or `willUpdate`. */
function beforeFirstUpdate(host: LitHost, callback: () => void): void {
  const methods = host as unknown as Record<string, ((...args: unknown[]) => unknown) | undefined>
  // Lit's server, whose elements have no `isConnected`, calls only these two, and no controller.
  for (const name of host.isConnected === undefined ? ['willUpdate', 'render'] : ['shouldUpdate']) {
    const method = methods[name]
    methods[name] = (...args) => {
      if (!host.hasUpdated) callback()
      return method?.apply(host, args)
    }
  }
}

/**
 * A reactive property as a stream. Emits the current value, then each changed value just before the host renders,
 * so what is derived from it synchronously shows in that same render. The current value comes on subscription, or
 * as soon as a new element has got it.
 *
 * @example
 * user$ = fromProperty(this, 'userId').pipe(switchMap(loadUser))
 */
export function fromProperty<Host extends ReactiveControllerHost, Name extends keyof Host>(
  host: Host,
  name: Name,
): Observable<Host[Name]> {
  // A Stencil component can take controllers too, but does not tell them of its updates as Lit does.
  if (host && typeof host === 'object' && isCompiledByStencil(host)) {
    throw new TypeError(
      'This fromProperty() is for Lit. For a Stencil component, use that of @rx-facade/js/stencil.',
    )
  }
  if (typeof host?.addController !== 'function') {
    throw new TypeError('fromProperty() needs a Lit element (this) as its first argument.')
  }
  return new Observable<Host[Name]>((subscriber) => {
    const emit = (): void => subscriber.next(host[name])
    const controller = {
      hostUpdate: emit,
      // A write made during an update, as by a later controller, causes no further one.
      hostUpdated: emit,
      hostConnected: () => (host as LitHost).hasUpdated || !isInitialised(host, name) || emit(),
    }
    host.addController(controller)
    if (isInitialised(host, name)) emit()
    else beforeFirstUpdate(host, emit)
    // Lit 3.0 skips a controller if the one before it is removed during its turn, as `take(1)` would do.
    return () => void Promise.resolve().then(() => host.removeController(controller))
  }).pipe(distinctUntilChanged(Object.is))
}
