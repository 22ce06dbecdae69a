import { Observable } from 'rxjs'
import { graph } from '../../state/graph'
import type { Redraw } from '../init-component-util'
import type { Lifetime } from '../lifetime'
import { isSignal } from './angular'
import { roleOf } from './angular-internals'
import { wrapHook } from './wrap-hook'

/** The two functions of `@angular/core` that {@link signalFields} needs. */
export interface AngularSignals {
  signal(initial: object): { (): unknown; set(value: object): void }
  untracked(work: () => void): void
}

/** How many listeners are running. Only what they assign asks for a redraw, so a hook that assigns makes no loop. */
let listeners = 0

const lifetimes = /* @__PURE__ */ new WeakMap<object, Lifetime>()

function settle(host: object): void {
  lifetimes.get(host)?.settle()
}

/** Leaves an accessor alone: the fields behind it are tracked. */
function trackField(host: object, field: string, { signal, untracked }: AngularSignals): void {
  const own = Object.getOwnPropertyDescriptor(host, field)
  if (own ? !own.writable || !own.configurable || isSignal(own.value) : field in host) return
  const version = signal({})
  let value: unknown = own?.value
  const descriptor: PropertyDescriptor = {
    configurable: true,
    enumerable: true,
    get() {
      version()
      return value
    },
    set(next: unknown) {
      // A listener may render at once, and a template may not write to a signal.
      if (listeners && !Object.is(value, next)) untracked(() => version.set({}))
      value = next
      // The host has made it a signal of its own, which `bind` has to see.
      if (isSignal(next)) Object.defineProperty(host, field, { value, writable: true })
    },
  }
  Reflect.defineProperty(host, field, descriptor)
}

/**
 * Makes the `redraw` option of `initComponentUtil` for Angular. It puts a signal behind each plain field of a host, so
 * a view follows what `bind` or a `subscribe` callback assigns. It needs no injection context.
 *
 * @example
 * import { signal, untracked } from '@angular/core'
 *
 * const componentUtil = initComponentUtil({
 *   componentDestroyHandlerName: 'ngOnDestroy',
 *   redraw: signalFields({ signal, untracked }),
 * })
 */
export function signalFields(angular: AngularSignals): Redraw {
  if (typeof angular?.signal !== 'function' || typeof angular.untracked !== 'function') {
    throw new TypeError('signalFields() needs { signal, untracked } from @angular/core.')
  }

  // From now on, an effect that starts a feature, fires an event or writes a state does not track what that runs.
  graph.untracked = angular.untracked

  /** Untracked here too, because a source that is not ours can emit inside an effect. */
  function deliver(work: () => void): void {
    listeners++
    try {
      angular.untracked(work)
    } finally {
      listeners--
    }
  }

  return (host, lifetime: Lifetime) => {
    const { kind } = lifetime
    const { adapt } = kind
    if (!adapt) throw new TypeError('signalFields() needs "ngOnDestroy" as componentDestroyHandlerName.')
    const trackFields = (): void => Object.keys(host).forEach((field) => trackField(host, field, angular))
    trackFields()
    lifetime.whenConstructed(trackFields)
    // The first render comes before any microtask, and must find the fields that were initialised after this call.
    lifetimes.set(host, lifetime)
    if (roleOf(host.constructor)) wrapHook(host.constructor.prototype, 'ngOnInit', settle)

    kind.adapt = (call) => {
      const source$ = adapt(call)
      return new Observable((subscriber) => {
        trackFields()
        // A field without an initialiser may not exist yet.
        if (call.method === 'bind') trackField(host, call.listener as string, angular)
        return source$.subscribe({
          next: (value) => deliver(() => subscriber.next(value)),
          error: (error) => deliver(() => subscriber.error(error)),
          complete: () => deliver(() => subscriber.complete()),
        })
      })
    }
  }
}
