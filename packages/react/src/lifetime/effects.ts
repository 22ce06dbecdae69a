import { useEffect, useInsertionEffect, useLayoutEffect, useRef, useSyncExternalStore, version } from 'react'

export const isServer = (): boolean => typeof window === 'undefined'

/** preact/compat claims to be React, but has no insertion effects of its own. */
export const isPreact = (): boolean => useInsertionEffect === useLayoutEffect

const isReact18 = (): boolean => version.startsWith('18.') && !isPreact()

/** `useLayoutEffect`, without the warning that React 18 gives for it on a server. */
export const useCommitEffect: typeof useEffect = (effect, deps) =>
  (isServer() && isReact18() ? useEffect : useLayoutEffect)(effect, deps)

/** Holds the value of the last committed render, from before any layout effect of that commit. */
export function useLatest<T>(value: T): { readonly current: T } {
  const latest = useRef(value)
  if (isPreact()) latest.current = value
  useInsertionEffect(() => {
    latest.current = value
  })
  return latest
}

export const subscribeToNothing = () => (): void => {}

/** Whether this render is a server's, or hydrates one. The snapshots are equal, so it causes no second render. */
export function useIsServed(): boolean {
  let isServed = false
  useSyncExternalStore(
    subscribeToNothing,
    () => true,
    () => (isServed = true),
  )
  return isServed
}
