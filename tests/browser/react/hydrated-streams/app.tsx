import { useObservable } from '@rx-facade/react'
import { Suspense, useEffect, useId, useLayoutEffect, useState, useSyncExternalStore } from 'react'
import { BehaviorSubject, map, NEVER, of, Subject } from 'rxjs'
import { counted } from '../../support/counted'

const isServer = typeof window === 'undefined'
const place = new BehaviorSubject(isServer ? 'server' : 'browser')
const ended = new BehaviorSubject('ended')
ended.complete()
const idle$ = new Subject()
export const news = new Subject()
export const [news$, count] = counted(news)

const Field = () => <input id={useId()} />

/** Uses the hooks that React 18 gets wrong when a component renders again while it hydrates. */
function Held() {
  const store = useSyncExternalStore(
    () => () => {},
    () => 'live',
    () => 'served',
  )
  return (
    <p id={useId()}>
      {`${useObservable(place, 'none')} ${useObservable(ended, 'none')} ${store}`}
      <Field />
    </p>
  )
}

function TurnedOn({ off$, useMountEffect }) {
  const [on, setOn] = useState(false)
  useMountEffect(() => setOn(true), [])
  return <p>{useObservable(on ? of('on') : off$, 'off')}</p>
}

function Late({ suspend }) {
  suspend?.()
  return <p>late</p>
}

/** A needless render after hydration would replace the boundary's markup with its fallback. */
function News({ suspend }) {
  return (
    <>
      <p>{useObservable(news$.pipe(map(String)), 'quiet')}</p>
      <Suspense fallback={<p>waiting</p>}>
        <Late suspend={suspend} />
      </Suspense>
    </>
  )
}

export function App({ suspend }) {
  return (
    <>
      <Held />
      <TurnedOn off$={NEVER} useMountEffect={isServer ? useEffect : useLayoutEffect} />
      <TurnedOn off$={idle$} useMountEffect={useEffect} />
      <News suspend={suspend} />
    </>
  )
}
