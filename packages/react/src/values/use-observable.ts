import { createState } from '@rx-facade/js'
import { useMemo, useRef, useState, type DependencyList } from 'react'
import { isObservable, type Observable } from 'rxjs'
import { useCommitEffect } from '../lifetime/effects'
import { useScope } from '../lifetime/use-scope'
import { isState, useValue } from './use-value'

const noState = /* @__PURE__ */ createState(undefined)

/**
 * The last `value` that outlived a render. A new one is put to the test by rendering once more before the
 * commit: a prop or a memoised value comes back the same, and one built inline does not.
 */
function useLastStable<T>(value: T): T {
  const [trial, setTrial] = useState({ stable: value, candidate: value })
  const committedTrial = useRef<unknown>(undefined)
  useCommitEffect(() => {
    committedTrial.current = trial
  }, [trial])
  const stable = value === trial.candidate ? value : trial.stable
  if (value !== stable && trial === committedTrial.current) setTrial({ stable, candidate: value })
  return stable
}

/**
 * Gives the latest value of any Observable, and `initial` until there is one. It follows `source$` when that is
 * replaced. A source built inline is subscribed once per mount, and again when `deps` change.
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
    throw new TypeError(
      'useObservable() and <Live> need an Observable. Wrap a promise in from(), a value in of().',
    )
  }
  const state = isState(source$) ? source$ : undefined
  const stateValue = useValue(state || noState)
  const stream$ = state ? undefined : source$
  const key = useMemo(() => ({}), [useLastStable(stream$), !stream$, ...deps])
  const [received, setReceived] = useState<{ key: object; value: unknown }>()

  useScope(
    (scope) => {
      let last: { key: object; value: unknown } | undefined
      if (!stream$) return
      scope.subscribe(stream$, (value) => {
        if (!last || !Object.is(last.value, value)) setReceived((last = { key, value }))
      })
    },
    [key],
  )

  if (state) return stateValue
  return received?.key === key ? received.value : initial
}
