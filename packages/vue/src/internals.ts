// What hydration and server rendering need from Vue's private fields. Tested with Vue 3.5.0 and 3.5.48.
import { ssrContextKey, version, type App, type ComponentInternalInstance } from 'vue'

type Component = ComponentInternalInstance & {
  /** For `useId`: a prefix, a counter, and how many async components have begun. Each of those has its own. */
  ids?: [string, number, number]
  /** The `serverPrefetch` hooks. */
  sp?: unknown
  render?: unknown
  ssrRender?: unknown
  suspense?: { isHydrating: boolean } | null
}

/** The context of a server render. */
export interface ServerRender {
  __watcherHandles?: (() => void)[]
}

/** The server render that `app` is in, if any. */
export function serverRenderOf(app: App | undefined): ServerRender | undefined {
  return app?._context.provides[ssrContextKey]
}

/**
 * Has the renderer call `stop` when it stops its watchers. A `flush: 'sync'` watcher joins the same list, but only
 * during setup, which would leave out `serverPrefetch` and app-level providers.
 */
export function onWatchersStopped(render: ServerRender, stop: () => void): void {
  ;(render.__watcherHandles ||= []).push(stop)
}

/** From now on, tells `listener` of each component that becomes current. False if this Vue cannot. */
export function onCurrentComponent(listener: (component: Component | null) => void): boolean {
  const setters = (globalThis as { __VUE_INSTANCE_SETTERS__?: unknown[] }).__VUE_INSTANCE_SETTERS__
  if (!setters || !version.startsWith('3.5.')) return false
  if (!setters.includes(listener)) setters.push(listener)
  return true
}

function isAsync({ ids, parent }: Component): boolean {
  return ids![0] !== ((parent as Component | null)?.ids![0] ?? '')
}

/** Whether the server puts off a component's render, for an async setup or `serverPrefetch`. */
export function rendersLater(component: Component): boolean {
  // A setup that threw has left no render function.
  return isAsync(component) || !!(component.sp && component.render)
}

/** Whether an async component has begun, other than this one and its ancestors. */
export function hasAsyncRelatives(component: Component): boolean {
  let others = 0
  for (let each: Component | null = component; each; each = each.parent) {
    if (!each.parent) others += each.ids![2]
    else if (isAsync(each)) others += each.ids![2] - 1
  }
  return others > 0
}

/** Calls `listener` when the server begins to render a component, which it does by looking for `ssrRender`. */
export function onServerRender(component: Component, listener: () => void): void {
  let { ssrRender } = component
  Object.defineProperty(component, 'ssrRender', {
    get: () => (listener(), ssrRender),
    set: (next) => (ssrRender = next),
  })
}

/** Whether this is the wrapper that `defineAsyncComponent` makes. */
export function isAsyncWrapper({ type }: Component): boolean {
  return '__asyncLoader' in type
}

export function isInHydratingSuspense({ suspense }: Component): boolean {
  return !!suspense?.isHydrating
}

export function isAppRoot({ appContext, type }: Component): boolean {
  return appContext.app?._component === type
}

/** Whether Vue has rendered into this container, and not unmounted since. */
export function holdsVNode(container: Node | null): boolean {
  return !!(container as { _vnode?: unknown } | null)?._vnode
}
