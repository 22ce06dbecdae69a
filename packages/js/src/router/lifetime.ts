import { handleError } from '@rx-facade/js'
import type { Observable } from 'rxjs'
import { shareFeature } from '../shared/share-feature'
import type { GuardedNavigation, Progress, Shown } from './guarded-navigation'
import type { Guards } from './guards'
import { inMicrotask } from './in-microtask'
import { newestRouter, runAsNewest } from './newest-router'

/**
 * A start leads from `stopped` through `awaitingGuards` to `running`. In memory, `provisional` comes before that:
 * until the next microtask or navigation, a new guard still decides on the first URL. In a browser, a newer router
 * makes this one `paused`: it mirrors that router's URL, and starts again when that one stops.
 */
type Phase = 'stopped' | 'awaitingGuards' | 'provisional' | 'running' | 'paused'

export interface Lifetime {
  features$: Observable<never>
  go(url: string, options?: { replace?: boolean }): void
  /** That of the router which `go` would reach. */
  readProgress(): Progress
}

/**
 * Starts and stops the router. The first URL has to meet the guards that are subscribed just after the
 * router, so a browser opens it in a microtask. Tests and servers expect a route at once: in memory it is opened
 * at once, and opened again if a guard follows.
 */
export function createLifetime(
  getNavigation: () => GuardedNavigation,
  guards: Guards,
  isInMemory: () => boolean,
  root: string,
  afterMirror: () => void,
): Lifetime {
  let phase: Phase = 'stopped'
  let earlyNavigation: { url: string; replace: boolean } | undefined

  function open(): void {
    if (phase !== 'awaitingGuards') return
    phase = isInMemory() && !getNavigation().readShown() ? 'provisional' : 'running'
    if (phase === 'provisional') inMicrotask(confirmFirstUrl)
    getNavigation().start()
    if (earlyNavigation) go(earlyNavigation.url, earlyNavigation)
  }

  function confirmFirstUrl(): void {
    if (phase === 'provisional') phase = 'running'
  }

  function go(url: string, options?: { replace?: boolean }): void {
    if (typeof url !== 'string') throw new TypeError(`go() needs a URL as text, but got ${typeof url}.`)
    const replace = !!options?.replace
    earlyNavigation = undefined
    if (phase === 'paused') return newestRouter(root)!.go(url, { replace })
    if (!guards.someAreUnsubscribed()) open()
    confirmFirstUrl()
    if (phase === 'running') return getNavigation().go(url, replace)
    // A feature or a child component may navigate just before the router's own turn to be subscribed.
    earlyNavigation = { url, replace }
    inMicrotask(reportEarlyNavigation)
  }

  function reportEarlyNavigation(): void {
    if (!earlyNavigation || phase !== 'stopped') return
    const { url } = earlyNavigation
    earlyNavigation = undefined
    handleError(
      new Error(`The router is not running, so it did not go to "${url}". Call start() or run features$.`),
    )
  }

  const readShown = (): Shown | undefined => getNavigation().readShown()
  const readProgress = (): Progress =>
    (phase === 'paused' && newestRouter(root)?.readProgress?.()) || getNavigation().progress

  const features$ = shareFeature((running) => {
    let timer: ReturnType<typeof setTimeout> | undefined

    function run(): void {
      phase = 'awaitingGuards'
      openSoon()
    }

    function halt(next: 'stopped' | 'paused'): void {
      phase = next
      clearTimeout(timer)
      if (earlyNavigation) inMicrotask(reportEarlyNavigation)
      if (next === 'paused') getNavigation().pause()
      else getNavigation().stop()
    }

    function pause(): void {
      earlyNavigation = undefined
      halt('paused')
    }

    function mirror(shown: Shown): void {
      if (phase !== 'paused') return
      getNavigation().mirror(shown)
      afterMirror()
    }

    function openWhenReady(): void {
      if (running.closed || phase !== 'awaitingGuards') return
      clearTimeout(timer)
      // Not for ever: a render that was thrown away leaves a guard that nobody will subscribe.
      if (guards.someAreUnsubscribed()) timer = setTimeout(open)
      else open()
    }

    function openSoon(): void {
      if (isInMemory() && !guards.someAreUnsubscribed()) openWhenReady()
      else inMicrotask(openWhenReady)
    }

    running.add(() => halt('stopped'))
    running.add(
      guards.subscribed$.subscribe(() => {
        if (phase === 'awaitingGuards') openSoon()
        else if (phase === 'provisional') getNavigation().redecideFirstUrl()
      }),
    )
    if (isInMemory()) run()
    else running.add(runAsNewest(root, { run, pause, mirror, go, readShown, readProgress }))
  })

  return { features$, go, readProgress }
}
