import type { ErrorHandler } from '../errors/handler'
import { flushMoves, unwatch, watch, type MoveListener } from './dom-watcher'
import { createLifetime, type Gate } from './lifetime'
import { wrapHook } from './wrap-hook'

/** The parts of Lit and Stencil that a host may have. */
interface Host extends Element {
  hasUpdated?: boolean
  addController?(controller: object): void
  __stencil__getHostRef?(): object
}

/** What a component needs from its kind of host. */
interface Follower {
  /** Brings news of the host up to date. Runs before each subscription. */
  refresh(): void
  /** Absent if streams simply run until the destroy hook. */
  gate?: Gate
}

function isElement(value: unknown): value is Element {
  return (value as Node | undefined)?.nodeType === 1
}

/** Browsers capture a custom element's callbacks when it is defined, so only Lit or the DOM can tell. */
function followElement(host: Host, destroy?: () => void, onError?: ErrorHandler): Follower {
  const isLit = !!host.addController
  let hasArrived = host.hasUpdated && host.isConnected
  const lifetime = createLifetime({
    isAttached: () => host.isConnected,
    wasAttached: host.hasUpdated,
    destroy,
    onError,
    track(isNeeded, isSettled) {
      if (!isLit) (isNeeded ? watch : unwatch)(host, onMove)
      // An unwatched host moves unseen, so its next subscription may come from its connect hook.
      if (isSettled) hasArrived = host.isConnected && (isLit || isNeeded)
    },
  })
  const onMove: MoveListener = (isOver) => {
    hasArrived = false
    lifetime.leave()
    if (isOver) lifetime.settle()
  }
  const refresh = (): void => {
    if (!isLit) flushMoves()
    // An element that is being upgraded is attached already, but still in its constructor.
    if (hasArrived || !host.isConnected || !host.matches(':defined')) return
    hasArrived = true
    lifetime.arrive()
  }
  host.addController?.({ hostConnected: refresh, hostDisconnected: onMove })
  return { refresh, gate: lifetime.gate }
}

/** A host whose hooks are looked up by name on the instance, so that replacing them is enough. */
function followHooks(
  host: Host,
  element: Element | undefined,
  destroyName: string,
  connectName: string,
  onError?: ErrorHandler,
): Follower {
  let isDestroyed: boolean | undefined
  const lifetime = createLifetime({
    isAttached: () => !isDestroyed && element?.isConnected !== false,
    onError,
  })
  const afterDestroy = (): void => {
    isDestroyed = true
    lifetime.leave()
  }
  const beforeConnect = (): void => {
    const isFirstRun = isDestroyed === undefined
    isDestroyed = false
    lifetime.arrive(isFirstRun)
  }
  // This very call may come from the connect hook.
  lifetime.arrive()
  return {
    refresh() {
      wrapHook(host, destroyName, afterDestroy)
      wrapHook(host, connectName, lifetime.settle, beforeConnect)
    },
    gate: lifetime.gate,
  }
}

/** Picks the way to learn of the host's comings and goings. */
export function follow(
  host: Host,
  destroy: () => void,
  destroyName: string,
  connectName?: string,
  onError?: ErrorHandler,
): Follower {
  let element: Element | undefined
  if (destroyName === 'disconnectedCallback') {
    if (host.addController || (isElement(host) && typeof MutationObserver === 'function')) {
      if (connectName) return followElement(host, undefined, onError)
      // For a test that calls the hook by hand.
      wrapHook(host, destroyName, destroy)
      return followElement(host, destroy, onError)
    }
    // In Stencil's lazy build the component is not the element. Without this, its hooks alone are followed.
    element = Object.values((host as Host).__stencil__getHostRef?.() || {}).find(isElement)
  }
  const follower: Follower = connectName
    ? followHooks(host, element, destroyName, connectName, onError)
    : {
        refresh: () => wrapHook(host, destroyName, destroy),
        gate:
          element &&
          createLifetime({ isAttached: () => element.isConnected, wasAttached: true, destroy }).gate,
      }
  // A hook that is a class field overwrites the wrapper, if it is initialised later.
  if (connectName || !Object.getPrototypeOf(host)?.[destroyName]) {
    // Now as well, so that a hook which is no method is refused to the caller alone.
    follower.refresh()
    void Promise.resolve().then(follower.refresh)
  }
  return follower
}
