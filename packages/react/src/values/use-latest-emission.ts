import { useMemo, useState, useSyncExternalStore, type DependencyList } from 'react'
import type { BehaviorSubject, Observable } from 'rxjs'
import { subscribeToNothing } from '../lifetime/effects'
import { useScope } from '../lifetime/use-scope'

/** Stands for "no value yet", as `undefined` is a value. */
export const NOTHING = {}

/** What a BehaviorSubject holds, from whichever copy of RxJS. No other stream can be asked without starting it. */
export function heldBy(source$: Observable<unknown>): unknown {
  const subject = source$ as Partial<BehaviorSubject<unknown>>
  try {
    return subject.next && subject.getValue ? subject.getValue() : NOTHING
  } catch {
    // It has failed, which the subscription reports.
    return NOTHING
  }
}

/**
 * Subscribes after the commit, and again when `deps` change. Gives the latest value since then, and before that
 * what the source holds, unless the render has to match a server's.
 */
export function useLatestEmission(
  source$: Observable<unknown>,
  isServed: boolean,
  deps: DependencyList,
): unknown {
  const run = useMemo((): { first?: unknown; latest?: { value: unknown } } => ({}), deps)
  const [received, setReceived] = useState<{ run: object; value: unknown }>()
  if (!run.latest) run.first = isServed ? NOTHING : heldBy(source$)

  // React starts a concurrent render over if the subject has changed meanwhile, so no two components disagree.
  const isCurrent = (): boolean => isServed || !!run.latest || Object.is(heldBy(source$), run.first)
  useSyncExternalStore(subscribeToNothing, isCurrent, isCurrent)

  useScope(
    (scope) => {
      const latest = (run.latest ||= { value: run.first })
      function receive(value: unknown): void {
        if (value === NOTHING || Object.is(value, latest.value)) return
        latest.value = value
        setReceived({ run, value })
      }
      // A completed subject still holds its value, but does not emit it.
      receive(heldBy(source$))
      scope.subscribe(source$, receive)
    },
    [run],
  )

  return received?.run === run ? received.value : run.first
}
