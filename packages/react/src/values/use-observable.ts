import { createState } from '@rx-facade/js'
import type { DependencyList } from 'react'
import { isObservable, NEVER, type Observable } from 'rxjs'
import { isState } from '../../../js/src/shared/is-state'
import { refuseNativeObservable } from '../../../js/src/shared/native-observable'
import { useIsServed } from '../lifetime/effects'
import { useFollowedSource } from './use-followed-source'
import { heldBy, NOTHING, useLatestEmission } from './use-latest-emission'
import { useValue } from './use-value'

const noState = /* @__PURE__ */ createState(undefined)

/**
 * Gives the latest value of any Observable, and `initial` until there is one. A state has its value in the first
 * render, and so has a BehaviorSubject, except on a server and while hydrating. It starts over when `deps` change
 * or `source$` is replaced, but two sources built inline count as the same one.
 *
 * @example
 * const user = useObservable(loadUser(id), undefined, [id])
 */
export function useObservable<T>(source$: Observable<T>, initial: T, deps?: DependencyList): T
/** The same, with an `initial` of another type. */
export function useObservable<T, I>(source$: Observable<T>, initial: I, deps?: DependencyList): T | I
/**
 * Gives the latest value of any Observable, and `undefined` until there is one.
 *
 * @example
 * const seconds = useObservable(interval(1000))
 */
export function useObservable<T>(source$: Observable<T>): T | undefined
export function useObservable(
  source$: Observable<unknown>,
  initial?: unknown,
  deps: DependencyList = [],
): unknown {
  if (!isObservable(source$)) {
    refuseNativeObservable(source$, 'useObservable()')
    throw new TypeError(
      'useObservable() and <Live> need an Observable. Wrap a promise in from(), a value in of().',
    )
  }
  const state = isState(source$) ? source$ : undefined
  const stateValue = useValue(state || noState)
  const stream$ = state ? NEVER : source$
  const isServed = useIsServed()
  const { followed$, isInDoubt } = useFollowedSource(stream$, isServed)
  const latest = useLatestEmission(stream$, isServed, [followed$, ...deps])

  if (state) return stateValue
  const value = isInDoubt ? heldBy(stream$) : latest
  return value === NOTHING ? initial : value
}
