import { createEvent, type EventOptions } from '@rx-facade/js'
import { useEffect, useRef, useState } from 'react'
import type { Observable } from 'rxjs'
import { isServer, useCommitEffect, useLatest } from '../lifetime/effects'
import { deliverEvent, holdEvent, releaseEvents } from '../lifetime/held-events'

/**
 * Gives a stream, and the handler that feeds it. Both keep their identity; the latest `mapper` is used.
 *
 * @example
 * const [text$, onChange] = useEvent((event: ChangeEvent<HTMLInputElement>) => event.target.value)
 */
export function useEvent<In, Out = In>(
  mapper?: (input: In) => Out,
  options?: EventOptions,
): [Observable<Out>, (input: In) => void] {
  if (mapper && typeof mapper !== 'function') {
    throw new TypeError('useEvent() takes a mapper first. For options alone: useEvent(undefined, options).')
  }
  const latestMapper = useLatest(mapper)
  // The layout effects of children run before this component can subscribe, so their events have to wait.
  const mustWait = useRef(!isServer())

  const [pair] = useState((): [Observable<Out>, (input: In) => void] => {
    const event = createEvent<Out>(undefined, options)
    return [
      event.$,
      (input) => {
        const map = latestMapper.current
        const value = map ? map(input) : (input as unknown as Out)
        const send = mustWait.current ? holdEvent : deliverEvent
        send(() => event.handler(value))
      },
    ]
  })

  useCommitEffect(() => {
    mustWait.current = false
  }, [])
  useEffect(() => {
    mustWait.current = false
    releaseEvents()
    return () => {
      mustWait.current = true
    }
  }, [])

  return pair
}

/**
 * Like {@link useEvent}, for an event that carries no value. The handler ignores its argument.
 *
 * @example
 * const [save$, onSave] = useVoidEvent()
 */
export function useVoidEvent<In>(options?: EventOptions): [Observable<void>, (input?: In) => void] {
  return useEvent<In | undefined, void>(() => undefined, options)
}
