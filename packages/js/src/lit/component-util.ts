import type { ComponentScope } from '@rx-facade/js'
import type { ReactiveControllerHost } from 'lit'
import { componentOf } from '../core/component/component-of'
import { readConnectHook } from '../core/component/connect-hook'
import { followLit, isLit } from '../core/component/hosts/lit'
import { Lifetime } from '../core/component/lifetime'

const key = /* @__PURE__ */ Symbol()

function createLifetime(host: object): Lifetime {
  if (!isLit(host)) {
    throw new TypeError(
      'This componentUtil() needs a Lit element (this). Use that of @rx-facade/js/stencil for Stencil, ' +
        'and initComponentUtil() for other classes.',
    )
  }
  const lifetime = new Lifetime(true, readConnectHook(host, 'connectedCallback'))
  lifetime.kind = followLit(host, lifetime)
  return lifetime
}

/**
 * Ties subscriptions to a Lit element. They start when it is attached, survive a move, pause when it is removed, and
 * start again if it returns. Call it from a field initialiser, the constructor or any hook, any number of times.
 *
 * @example
 * componentUtil(this).bind({ count: state.select('count') })
 */
export function componentUtil<Host extends ReactiveControllerHost>(host: Host): ComponentScope<Host> {
  return componentOf<Host>(host, key, createLifetime).scope
}
