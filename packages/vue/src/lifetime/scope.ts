import { createScope, type Scope } from '@rx-facade/js'
import {
  getCurrentInstance,
  getCurrentScope,
  onScopeDispose,
  onUnmounted,
  type App,
  type ComponentInternalInstance,
  type EffectScope,
} from 'vue'
import { serverRenderOf } from '../internals'
import { onRenderEnd } from './server'

export function outsideSetup(caller: string, advice = ''): Error {
  return new Error(
    `${caller}() was called outside setup. Call it in <script setup>, or in setup() before any await${advice}.`,
  )
}

/** Calls `end` when `owner` stops, or when the server has rendered `app`. */
export function endWith(owner: EffectScope, app: App | undefined, end: () => void): void {
  // An async setup goes on after its component was unmounted.
  if (!owner.active) return end()
  owner.run(() => onScopeDispose(end))
  const render = serverRenderOf(app)
  if (render) onRenderEnd(render, end)
}

/** A scope that ends with the current component or effect scope. */
export function useScope(caller: string): Scope {
  const owner = getCurrentScope()
  if (!owner) throw outsideSetup(caller, ', or inside effectScope().run()')
  const scope = createScope()
  endWith(owner, getCurrentInstance()?.appContext.app, scope.destroy)
  return scope
}

/** A scope that outlasts the unmount hooks of the component's children, which Vue runs after it has stopped. */
export function useProviderScope(component: ComponentInternalInstance): Scope {
  const owner = getCurrentScope()
  if (!owner?.active || serverRenderOf(component.appContext.app)) return useScope('provideFacade')
  const scope = createScope()
  onUnmounted(scope.destroy)
  // That hook can be dropped with a branch of Suspense that never showed.
  onScopeDispose(() => void Promise.resolve().then(scope.destroy))
  return scope
}
