import { createScope, type Scope } from '@rx-facade/js'
import { useEffect, useMemo, useReducer, useRef, type DependencyList } from 'react'
import { isPreact, useCommitEffect, useLatest } from './effects'
import { releaseEvents } from './held-events'

/** Set between the layout clean-up of a scope and the passive one that may end it. */
let someScopeIsLeaving = false

/**
 * Gives `start` a scope that lasts until the component unmounts, an Activity hides it or `deps` change.
 *
 * It opens in a layout effect, which comes before the passive effects of the children. It closes in a passive
 * clean-up, because Suspense runs the layout ones whenever it shows its fallback again.
 */
export function useScope(start: (scope: Scope) => void, deps: DependencyList): void {
  const latestStart = useLatest(start)
  const key = useMemo(() => ({}), deps)
  const running = useRef<{ key: object; scope: Scope } | undefined>(undefined)
  // React runs pending passive effects before any render, even one that changes nothing.
  const [, flushPassiveEffects] = useReducer(() => 0, 0)

  function open(): void {
    if (running.current?.key === key) return
    running.current?.scope.destroy()
    const scope = createScope()
    running.current = { key, scope }
    latestStart.current(scope)
  }

  function close(): void {
    someScopeIsLeaving = false
    if (running.current?.key !== key) return
    releaseEvents()
    running.current.scope.destroy()
    running.current = undefined
  }

  // Preact commits a render at once. If it is late, the render suspended, and nothing would clean up after it.
  let wasAbandoned = false
  if (isPreact()) void Promise.resolve().then(() => (wasAbandoned = true))

  useCommitEffect(() => {
    if (wasAbandoned) return
    // Otherwise this component and the one it replaces would both handle events until after the next paint.
    if (someScopeIsLeaving && !running.current) {
      someScopeIsLeaving = false
      flushPassiveEffects()
    }
    open()
    // Preact skips the passive effects of a component that unmounts before a paint.
    if (isPreact()) return close
    return () => {
      someScopeIsLeaving = true
    }
  }, [key])

  useEffect(() => {
    open()
    return close
  }, [key])
}
