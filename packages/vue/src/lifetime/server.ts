import { ssrContextKey, type App } from 'vue'

/** The context of a server render. The renderer calls each handle when the render ends, well or badly. */
export interface ServerRender {
  __watcherHandles?: (() => void)[]
}

/** The server render that `app` is in, if any. */
export function serverRenderOf(app: App | undefined): ServerRender | undefined {
  return app?._context.provides[ssrContextKey]
}

/**
 * Vue never unmounts on the server, and has no public hook for the end of a render. A `flush: 'sync'` watcher
 * joins the same list, but only during setup, which would leave out `serverPrefetch` and app-level providers.
 */
export function onRenderEnd(render: ServerRender, end: () => void): void {
  ;(render.__watcherHandles ||= []).push(end)
}
