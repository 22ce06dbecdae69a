import { handleError } from '@rx-facade/js'
import { Observable, share } from 'rxjs'
import type { Guards } from './guards'
import type { Navigator } from './navigator'

export interface Runner {
  features$: Observable<never>
  go(url: string, options?: { replace?: boolean }): void
}

/**
 * Starts and stops the navigator. The first URL has to meet the guards that are subscribed just after the
 * router, so a browser opens it in a microtask. Tests and servers expect a route at once: in memory it is opened
 * at once, and opened again if a guard follows.
 */
export function createRunner(
  getNavigator: () => Navigator,
  guards: Guards,
  isInMemory: () => boolean,
): Runner {
  let phase: 'stopped' | 'awaitingGuards' | 'running' = 'stopped'
  let mayReopen = false
  /** The latest navigation that was asked for before the router was ready. */
  let held: { url: string; replace: boolean } | undefined

  function open(): void {
    if (phase !== 'awaitingGuards') return
    phase = 'running'
    mayReopen = isInMemory() && !getNavigator().hasRoute()
    if (mayReopen) queueMicrotask(() => (mayReopen = false))
    getNavigator().start()
    if (held) go(held.url, held)
  }

  function go(url: string, options?: { replace?: boolean }): void {
    if (typeof url !== 'string') throw new TypeError(`go() needs a URL as text, but got ${typeof url}.`)
    const replace = !!options?.replace
    held = undefined
    if (!guards.someAreIdle()) open()
    mayReopen = false
    if (phase === 'running') return getNavigator().go(url, replace)
    // A feature or a child component may navigate just before the router's own turn to be subscribed.
    held = { url, replace }
    queueMicrotask(dropHeld)
  }

  function dropHeld(): void {
    if (!held || phase !== 'stopped') return
    const { url } = held
    held = undefined
    handleError(
      new Error(`The router is not running, so it did not go to "${url}". Call start() or run features$.`),
    )
  }

  const features$ = new Observable<never>((subscriber) => {
    let timer: ReturnType<typeof setTimeout> | undefined
    subscriber.add(() => {
      phase = 'stopped'
      clearTimeout(timer)
      if (held) queueMicrotask(dropHeld)
      getNavigator().stop()
    })

    function openWhenReady(): void {
      if (subscriber.closed || phase !== 'awaitingGuards') return
      clearTimeout(timer)
      // Not for ever: a render that was thrown away leaves a guard that nobody will subscribe.
      if (guards.someAreIdle()) timer = setTimeout(open)
      else open()
    }

    function openSoon(): void {
      if (isInMemory() && !guards.someAreIdle()) openWhenReady()
      else queueMicrotask(openWhenReady)
    }

    subscriber.add(
      guards.subscribed$.subscribe(() => {
        if (phase === 'awaitingGuards') openSoon()
        else if (mayReopen) getNavigator().reopen()
      }),
    )
    phase = 'awaitingGuards'
    openSoon()
  }).pipe(share())

  return { features$, go }
}
