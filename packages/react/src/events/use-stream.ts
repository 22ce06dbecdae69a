import { createState } from '@rx-facade/js'
import { useState } from 'react'
import { defer, type Observable } from 'rxjs'
import { leaveUnwatched } from '../../../js/src/shared/development/states'
import { useCommitEffect, useLatest } from '../lifetime/effects'

/**
 * Turns a prop, or any value of a render, into a stream that keeps its identity. It replays the current value,
 * and emits each committed one that differs from the last by `shallowEqual`.
 *
 * @example
 * useJustSubscribe(Features.loadUser(useStream(userId)))
 */
export function useStream<T>(value: T): Observable<T> {
  const latest = useLatest(value)
  const [{ publish, value$ }] = useState(() => {
    const state = createState(value)
    DEV: leaveUnwatched(state)
    const publish = (): void => state.set(latest.current)
    return {
      publish,
      // A child subscribes before the effect below has run, and must not start from the previous value.
      value$: defer(() => {
        publish()
        return state
      }),
    }
  })
  useCommitEffect(publish, [value])
  return value$
}
