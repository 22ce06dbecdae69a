import { flushDomChanges, unwatchElement, watchElement } from './dom-watcher'
import type { HostKind, Lifetime } from './lifetime'
import { wrapHook } from './wrap-hook'

interface LitHost extends Element {
  hasUpdated: boolean
  addController(controller: object): void
}

function isElement(value: unknown): value is Element {
  return (value as Node | undefined)?.nodeType === 1
}

/** In Stencil's lazy build the component is not the element. Without this, its hooks alone are followed. */
function elementOfStencilInstance(host: object): Element | undefined {
  const hostRef = (host as { __stencil__getHostRef?(): object }).__stencil__getHostRef?.()
  return hostRef && Object.values(hostRef).find(isElement)
}

function afterDestroyHook(host: object, name: string, teardown: () => void): () => void {
  return wrapHook(host, name, (callOwn) => {
    try {
      return callOwn()
    } finally {
      teardown()
    }
  })
}

/** A host whose hooks are looked up by name on the instance, so that replacing them is enough. */
function followHooks(host: object, lifetime: Lifetime, destroyName: string, connectName?: string): HostKind {
  const element = elementOfStencilInstance(host)
  let destroyed = false
  const isAttached = (): boolean => !destroyed && element?.isConnected !== false
  if (!connectName) {
    const refresh = afterDestroyHook(host, destroyName, () => lifetime.destroy())
    return { isAttached, refresh, wasAttached: true }
  }

  const repairDestroy = afterDestroyHook(host, destroyName, () => {
    destroyed = true
    lifetime.leave()
  })
  let hasConnected = false
  const repairConnect = wrapHook(host, connectName, (callOwn) => {
    if (!destroyed && !hasConnected) lifetime.forgetSites()
    else lifetime.leave()
    destroyed = false
    hasConnected = true
    lifetime.notice()
    try {
      return callOwn()
    } finally {
      lifetime.settle()
    }
  })
  return {
    isAttached,
    mayBeConnecting: () => true,
    refresh() {
      repairDestroy()
      repairConnect()
    },
    wasAttached: true,
  }
}

function followLit(host: LitHost, lifetime: Lifetime): HostKind {
  const kind = (lifetime.kind = {
    isAttached: () => !!host.isConnected,
    mayBeConnecting: () => !host.hasUpdated && host.matches(':defined'),
    wasAttached: host.hasUpdated,
  })
  host.addController({
    hostConnected: () => lifetime.notice(),
    hostDisconnected: () => lifetime.leave(),
  })
  return kind
}

/** Browsers capture a custom element's callbacks when it is defined, so only the DOM can tell. */
function followDom(host: Element, lifetime: Lifetime): HostKind {
  return {
    isAttached: () => host.isConnected,
    // An element that is being upgraded is attached already, but still in its constructor.
    mayBeConnecting: () => host.matches(':defined'),
    refresh: flushDomChanges,
    track: (needed) => (needed ? watchElement : unwatchElement)(host, lifetime),
  }
}

/** Picks the way to learn of the host's comings and goings, and wires `lifetime` to it. */
export function follow(
  host: object,
  lifetime: Lifetime,
  destroyName: string,
  connectName?: string,
): HostKind {
  const isLit = typeof (host as LitHost).addController === 'function'
  const isWatchable = isElement(host) && typeof MutationObserver === 'function'
  if (destroyName !== 'disconnectedCallback' || !(isLit || isWatchable)) {
    return followHooks(host, lifetime, destroyName, connectName)
  }
  // For a test that calls the hook by hand.
  if (!connectName) afterDestroyHook(host, destroyName, () => lifetime.destroy())
  return isLit ? followLit(host as LitHost, lifetime) : followDom(host as Element, lifetime)
}
