import { handleError, shallowEqual, type State } from '@rx-facade/js'
import { appUrl, isAppUrl, parseUrl } from './app-url'
import { createAsyncLoopDetector } from './async-loop-detector'
import type { Guards } from './guards'
import { formatQuery } from './query'
import type { RouteTable } from './route-table'
import type { AnyRoute } from './types'
import type { UrlStore } from './url-store'

const MAX_REDIRECTS = 20

/** An arrival is a move that the browser has made already: a page load, Back, Forward or a typed hash. */
type Move = 'push' | 'replace' | 'arrival'

/** A first URL that a guard has refused is shown too, as `notFound`. */
export interface Shown {
  url: URL
  verdict: 'allowed' | 'refused'
}

/** How far the router has come. Navigations are numbered from 1. */
export interface Progress {
  /** The latest navigation. A stop counts as one that is never decided. */
  started: number
  /** The latest that was allowed or refused. The router is idle when this equals `started`. */
  decided: number
  /** The latest that was allowed, and where it led. */
  landed?: { id: number; url: URL }
}

export interface GuardedNavigation {
  progress: Readonly<Progress>
  /** Goes to what the address says, and follows it and the page's links from then on. */
  start(): void
  /** Also drops the navigation that is waiting for a guard. */
  stop(): void
  /** Stops, and leaves the history to another router: the next start returns to no earlier entry. */
  pause(): void
  /** Shows what another router has decided, without asking the guards or touching the address. */
  mirror(shown: Shown): void
  go(url: string, replace: boolean): void
  /** Nothing until the first URL has been decided on. */
  readShown(): Shown | undefined
  /** Takes that decision back, and asks the guards again. */
  redecideFirstUrl(): void
}

/** Takes a navigation past the guards, and then changes the address and the route together. */
export function createGuardedNavigation(
  route: State<AnyRoute>,
  table: RouteTable,
  urlStore: UrlStore,
  guards: Guards,
  isHash: boolean,
  afterDecision: () => void,
): GuardedNavigation {
  const starting = route.get()
  const progress: Progress = { started: 0, decided: 0 }
  let shown: Shown | undefined
  let wasPaused = false
  let pending: AbortController | undefined
  let urlsOnCallStack: string[] = []
  let stopListening: (() => void) | undefined
  const isAsyncLoop = createAsyncLoopDetector()

  function resolve(text: string, base: URL): URL | undefined {
    const parsed = isHash && text.startsWith('#/') ? appUrl(text.slice(1)) : parseUrl(text, base.href)
    const url = parsed && (isAppUrl(parsed) ? parsed : urlStore.toAppUrl(parsed))
    if (url && table.contains(url)) return url
    handleError(
      new Error(
        `"${text}" is outside the app, so the router stays. Use toUrl(), which adds the base path, or location.assign() to leave.`,
      ),
    )
    return undefined
  }

  /** Aborts last, because a listener of the signal may navigate. */
  function replacePending(next?: AbortController): void {
    const previous = pending
    pending = next
    previous?.abort()
  }

  function show(next: Shown): void {
    const from = route.get()
    const found = table.toRoute(next.url)
    const to = next.verdict === 'allowed' ? found : { ...found, name: 'notFound', params: {} }
    shown = next
    route.set(
      {
        ...to,
        params: shallowEqual(from.params, to.params) ? from.params : to.params,
        query: formatQuery(from.query) === formatQuery(to.query) ? from.query : to.query,
      },
      'navigate',
    )
  }

  const isAllowedAlready = (to: AnyRoute): boolean =>
    shown?.verdict === 'allowed' && to.url === route.get().url

  function navigate(target: URL, move: Move): void {
    const isLooping = !!pending && isAsyncLoop()
    const controller = new AbortController()
    const { signal } = controller
    const id = ++progress.started
    replacePending(controller)

    function commit(url: URL, to: AnyRoute): void {
      pending = undefined
      progress.decided = id
      progress.landed = { id, url }
      if (move === 'arrival') urlStore.acceptArrival(url === target ? undefined : url)
      else {
        if (!shown) urlStore.acceptArrival()
        const here = urlStore.readSettled()
        if (table.toRoute(here).url === to.url && here.hash === url.hash) urlStore.undoArrival()
        else urlStore.write(url, move === 'replace')
      }
      show({ url, verdict: 'allowed' })
      afterDecision()
    }

    function cancel(): void {
      // An error handler may have navigated.
      if (signal.aborted) return
      pending = undefined
      progress.decided = id
      if (shown) {
        urlStore.undoArrival()
        return afterDecision()
      }
      // It took over from the first load, which has yet to be decided.
      if (move !== 'arrival' && !urlsOnCallStack.length && !isLooping) return arrive()
      const url = urlStore.read()
      urlStore.acceptArrival()
      show({ url, verdict: 'refused' })
      afterDecision()
    }

    function attempt(url: URL, earlier: string[]): void {
      const from = shown ? route.get() : starting
      const to = table.toRoute(url)
      if (isAllowedAlready(to)) return commit(url, to)
      const trail = [...earlier, to.url]
      if (isLooping || earlier.length > MAX_REDIRECTS) {
        const loop = trail.slice(0, 5).join(' -> ')
        handleError(
          new Error(`Redirect loop: ${loop} -> ... A guard must allow the URL that it redirects to.`),
        )
        return cancel()
      }
      // A guard that calls navigate() redirects too, and can loop in the same way.
      const outer = urlsOnCallStack
      urlsOnCallStack = trail
      let isOnStack = true
      try {
        guards.ask({ ...to, url: to.url + url.hash }, from, signal, (verdict) => {
          if (isOnStack) urlsOnCallStack = outer
          if (verdict === true) return commit(url, to)
          const redirect = verdict !== false && resolve(verdict, url)
          if (redirect) attempt(redirect, trail)
          else cancel()
        })
      } finally {
        isOnStack = false
        urlsOnCallStack = outer
      }
    }

    if (!signal.aborted) attempt(target, urlsOnCallStack)
  }

  const arrive = (): void => navigate(urlStore.read(), 'arrival')

  function stop(): void {
    progress.started++
    stopListening?.()
    replacePending()
  }

  return {
    progress,
    start() {
      // As a first URL, a refused one stays in the address bar.
      if (wasPaused && !isAllowedAlready(table.toRoute(urlStore.read()))) shown = undefined
      wasPaused = false
      stopListening = urlStore.listen(arrive, (url) => navigate(url, 'push'))
      arrive()
    },
    stop,
    pause() {
      wasPaused = true
      stop()
    },
    mirror: show,
    go(text, replace) {
      const url = resolve(text, shown?.url ?? urlStore.read())
      if (url) navigate(url, replace ? 'replace' : 'push')
    },
    readShown: () => shown,
    redecideFirstUrl() {
      // While one guard waits, the new one is yet to be asked.
      if (!shown) return
      shown = undefined
      arrive()
      if (!shown) route.reset()
    },
  }
}
