// Vue never unmounts on the server, and has no hook for the end of a render. It stops its watchers after a render
// that succeeds, but misses some that fail, and early 3.5 misses them all. So a render also counts as over when a
// task has passed in which none of its components was waiting: all else that the renderer does takes microtasks.
import { getCurrentInstance, type ComponentInternalInstance } from 'vue'
import {
  hasOlderRelatives,
  onCurrentComponent,
  onServerRender,
  onWatchersStopped,
  rendersLater,
  serverRenderOf,
  type ServerRender,
} from '../internals'

interface Progress {
  /** The components that have yet to render. Missing if some began before they could be seen. */
  waiting?: Set<ComponentInternalInstance>
  /** A component becomes current many times. Each new one has a higher `uid`. */
  newestUid: number
  /** The newest, while its setup may be on the stack, so that it is too soon to ask whether it waits. */
  inSetup?: ComponentInternalInstance
  endings: (() => void)[]
  timer?: ReturnType<typeof setTimeout>
}

const renders = /* @__PURE__ */ new WeakMap<ServerRender, Progress>()
/** The first component that was noticed. A render that began later is seen whole. */
let firstUid: number | undefined

function progressOf(render: ServerRender, isAllSeen: () => boolean): Progress {
  if (!renders.has(render))
    renders.set(render, { newestUid: -1, endings: [], waiting: isAllSeen() ? new Set() : undefined })
  return renders.get(render)!
}

function notice(component: ComponentInternalInstance | null): void {
  const render = serverRenderOf(component?.appContext.app)
  if (!component || !render) return
  const since = (firstUid ??= component.uid)
  const progress = progressOf(render, () => component.root.uid >= since || !hasOlderRelatives(component))
  if (component.uid <= progress.newestUid) return
  progress.newestUid = component.uid
  if (progress.inSetup) leaveSetup(progress)
  else void Promise.resolve().then(() => leaveSetup(progress))
  progress.inSetup = component
}

function leaveSetup(progress: Progress): void {
  const component = progress.inSetup
  progress.inSetup = undefined
  if (component && rendersLater(component)) waitFor(component, progress)
}

function waitFor(component: ComponentInternalInstance, progress: Progress): void {
  progress.waiting?.add(component)
  onServerRender(component, () => progress.waiting?.delete(component) && endWhenIdle(progress))
}

function endWhenIdle(progress: Progress): void {
  if (!progress.endings.length) return
  progress.timer ??= setTimeout(() => {
    progress.timer = undefined
    leaveSetup(progress)
    if (progress.waiting?.size === 0) finish(progress)
  })
}

function finish(progress: Progress): void {
  clearTimeout(progress.timer)
  progress.timer = undefined
  // One whose setup was rejected may never render.
  progress.waiting?.clear()
  for (const end of progress.endings.splice(0)) end()
}

// On import, since a process's first render may begin to wait before it calls a composable. Nothing is subscribed.
if (typeof window === 'undefined') onCurrentComponent(notice)

/** Calls `end` when a server render is over, whether it succeeded or failed. */
export function onRenderEnd(render: ServerRender, end: () => void, isBeforeRoot = false): void {
  if (!onCurrentComponent(notice)) return onWatchersStopped(render, end)
  notice(getCurrentInstance())
  const progress = progressOf(render, () => isBeforeRoot)
  if (progress.endings.push(end) === 1) onWatchersStopped(render, () => finish(progress))
  endWhenIdle(progress)
}
