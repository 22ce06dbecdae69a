import { Observable, type Subscriber, type TeardownLogic } from 'rxjs'
import { componentOf, type Component } from '../core/component/component-of'
import { readConnectHook } from '../core/component/connect-hook'
import { followCustomElement } from '../core/component/hosts/custom-element'
import { isElement } from '../core/component/hosts/dom'
import { LazyStencilHost } from '../core/component/hosts/stencil'
import {
  askHostRef,
  isLazyStencil,
  isStencilElement,
  type HostRef,
} from '../core/component/hosts/stencil-internals'
import { Lifetime } from '../core/component/lifetime'

const CONNECT = 'connectedCallback'
const key = /* @__PURE__ */ Symbol()

export function assertComponent(host: object, caller: string): void {
  if (host && typeof host === 'object' && (isElement(host) ? isStencilElement : isLazyStencil)(host)) return
  throw new TypeError(
    `This ${caller} needs a Stencil component: pass its own this. ` +
      'Use @rx-facade/js/lit for Lit, and initComponentUtil() for other classes.',
  )
}

function createLifetime(host: object): Lifetime {
  assertComponent(host, 'componentUtil()')
  const lifetime = new Lifetime(true, readConnectHook(host, CONNECT))
  lifetime.kind = isElement(host)
    ? followCustomElement(host, lifetime)
    : new LazyStencilHost(host, lifetime, CONNECT).follow()
  return lifetime
}

export function stencilComponentOf<Host extends object>(host: Host): Component<Host> {
  return componentOf<Host>(host, key, createLifetime)
}

/** A stream that starts once Stencil has registered the component. Field initialisers can run before that. */
export function whenRegistered<T>(
  host: object,
  caller: string,
  start: (ref: HostRef, subscriber: Subscriber<T>) => TeardownLogic,
): Observable<T> {
  return new Observable((subscriber) => {
    function begin(): void {
      const ref = askHostRef(host)
      if (!ref) subscriber.error(new TypeError(`${caller} needs a component of Stencil 4.27.1 or later.`))
      else if (!subscriber.closed) subscriber.add(start(ref, subscriber))
    }
    if (askHostRef(host)) begin()
    else stencilComponentOf(host).lifetime.whenConstructed(begin)
  })
}
