import { createScope, type Listener, type Scope } from '@rx-facade/js'
import type { Observable, Subscription } from 'rxjs'
import { getCurrentInstance, getCurrentScope, onScopeDispose } from 'vue'
import { onRenderEnd, serverRenderOf } from './server'

export function outsideSetup(caller: string, advice = ''): Error {
  return new Error(
    `${caller}() was called outside setup. Call it in <script setup>, or in setup() before any await${advice}.`,
  )
}

/** A scope that ends with the current effect scope, or with the server render. */
export function useScope(caller: string): Scope {
  const owner = getCurrentScope()
  if (!owner) throw outsideSetup(caller, ', or inside effectScope().run()')
  const scope = createScope()
  const render = serverRenderOf(getCurrentInstance()?.appContext.app)
  if (render) onRenderEnd(render, scope.destroy)
  // An async setup goes on after its component was unmounted.
  if (owner.active) onScopeDispose(scope.destroy)
  else scope.destroy()
  return scope
}

/**
 * Subscribes now, until the component unmounts or the effect scope stops. A failure is reported, unless the
 * observer has an `error` method.
 *
 * @example
 * useSubscribe(saved$, () => toast('Saved'))
 */
export function useSubscribe<T>(source$: Observable<T>, listener?: Listener<T>): Subscription {
  return useScope('useSubscribe').subscribe(source$, listener)
}

/**
 * Runs features from now until the component unmounts or the effect scope stops.
 *
 * @example
 * useJustSubscribe(connect(state, 'text', typed.$))
 */
export function useJustSubscribe(...features$: Observable<unknown>[]): void {
  useScope('useJustSubscribe').justSubscribe(...features$)
}
