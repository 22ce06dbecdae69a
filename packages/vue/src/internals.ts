// What hydration and server rendering need from Vue's private fields. Tested with Vue 3.5.0 and 3.5.48.
import { ssrContextKey, version, type App, type ComponentInternalInstance } from 'vue'

type Component = ComponentInternalInstance & {
  /** For `useId`. Each async component has a prefix of its own. */
  ids?: [prefix: string]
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

/** Whether the server puts off a component's render, for an async setup, `serverPrefetch` or loading it. */
export function rendersLater(component: Component): boolean {
  if ((component.type as { __asyncResolved?: unknown }).__asyncResolved) return false
  // A setup that threw has left no render function.
  return isAsync(component) || !!(component.sp && component.render)
}

/** Whether a component has begun since the root, other than this one and its ancestors. */
export function hasOlderRelatives(component: Component): boolean {
  let depth = 0
  for (let each = component.parent; each; each = each.parent) depth++
  return component.uid - component.root.uid > depth
}

/** Calls `listener` when the server begins to render a component, which it does by looking for `ssrRender`. */
export function onServerRender(component: Component, listener: () => void): void {
  // Another copy of this package may be listening too.
  const {
    value,
    get = () => ssrRender,
    set = (next: unknown) => (ssrRender = next),
  } = Object.getOwnPropertyDescriptor(component, 'ssrRender') || {}
  let ssrRender: unknown = value
  Object.defineProperty(component, 'ssrRender', { configurable: true, get: () => (listener(), get()), set })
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
