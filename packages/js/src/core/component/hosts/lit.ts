import type { HostKind, Lifetime } from '../lifetime'
import { hidesUpgrades, isElement, noticeArrival } from './dom'
import { wrapHook } from './wrap-hook'

interface LitHost {
  hasUpdated: boolean
  addController(controller: object): void
}

export function isLit(host: object): host is LitHost {
  return 'addController' in host && 'hasUpdated' in host
}

/** Lit's server never attaches or removes an element, so its one render stands for its stay. */
function followOnServer(host: LitHost, lifetime: Lifetime): HostKind {
  let isRendering = false
  const destroy = (): void => lifetime.destroy()
  function start(): void {
    isRendering = true
    lifetime.settle()
  }
  const refresh = (): void => wrapHook(host, 'render', destroy, start)
  // By then a `render` that is a class field is in place.
  wrapHook(host, 'willUpdate', refresh)
  return {
    refresh,
    isAttached: () => isRendering,
    // A feature that waits for attachment is for the browser.
    skips: ({ method }) => method === 'justSubscribe' && lifetime.resumes,
  }
}

/** A Lit element, which tells its controllers where it is. */
export function followLit(host: LitHost, lifetime: Lifetime): HostKind {
  if (!isElement(host)) return followOnServer(host, lifetime)
  // The element's own hook may call us before it calls Lit's.
  const refresh = (): void => noticeArrival(host, lifetime)
  const kind: HostKind = {
    refresh,
    isAttached: () => host.isConnected,
    hidesConstructor: hidesUpgrades(host),
  }
  if (host.hasUpdated) {
    lifetime.enter(host.isConnected ? 'attached' : 'away')
    kind.mayHaveReturned = true
    lifetime.whenConstructed(() => (kind.mayHaveReturned = false))
  }
  // For a test that calls the hook by hand.
  if (!lifetime.resumes) wrapHook(host, 'disconnectedCallback', () => lifetime.end())
  host.addController({ hostConnected: refresh, hostDisconnected: () => lifetime.leave() })
  return kind
}
