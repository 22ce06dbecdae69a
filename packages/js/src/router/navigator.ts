import { handleError, shallowEqual, type State } from '@rx-facade/js'
import { appUrl, isAppUrl, parseUrl, type Address } from './address'
import type { Guards } from './guards'
import { formatQuery } from './query'
import type { RouteTable } from './route-table'
import { createTakeoverWatch } from './takeovers'
import type { AnyRoute } from './types'

const MAX_REDIRECTS = 20

/** An arrival is a move that the browser has made already: a page load, Back, Forward or a typed hash. */
type Kind = 'push' | 'replace' | 'arrival'

export interface Navigator {
  /** Goes to what the address says, and follows it and the page's links from then on. */
  start(): void
  /** Also drops the navigation that is waiting for a guard. */
  stop(): void
  go(url: string, replace: boolean): void
  /** Whether the first URL has been decided on. */
  hasRoute(): boolean
  /** Takes that decision back, and asks the guards again. */
  reopen(): void
}

/** Takes a navigation past the guards, and then changes the address and the route together. */
export function createNavigator(
  route: State<AnyRoute>,
  table: RouteTable,
  address: Address,
  guards: Guards,
  isHash: boolean,
): Navigator {
  const starting = route.get()
  let shown: URL | undefined
  /** Set while the route is `notFound` because a guard refused the first URL. */
  let isRefused = false
  let deciding: AbortController | undefined
  /** The URLs whose guards are on the call stack. */
  let callers: string[] = []
  let stopListening: (() => void) | undefined
  const isTakeoverLoop = createTakeoverWatch()

  function resolve(text: string, base: URL): URL | undefined {
    const parsed = isHash && text.startsWith('#/') ? appUrl(text.slice(1)) : parseUrl(text, base.href)
    const url = parsed && (isAppUrl(parsed) ? parsed : address.adopt(parsed))
    if (url && table.contains(url)) return url
    handleError(
      new Error(
        `"${text}" is outside the app, so the router stays. Use toUrl(), which adds the base path, or location.assign() to leave.`,
      ),
    )
    return undefined
  }

  /** Aborts last, because a listener of the signal may navigate. */
  function replaceDeciding(next?: AbortController): void {
    const previous = deciding
    deciding = next
    previous?.abort()
  }

  function show(url: URL, to: AnyRoute): void {
    const from = route.get()
    shown = url
    route.set(
      {
        ...to,
        params: shallowEqual(from.params, to.params) ? from.params : to.params,
        query: formatQuery(from.query) === formatQuery(to.query) ? from.query : to.query,
      },
      'navigate',
    )
  }

  function navigate(target: URL, kind: Kind): void {
    const isLooping = !!deciding && isTakeoverLoop()
    const controller = new AbortController()
    const { signal } = controller
    replaceDeciding(controller)

    function commit(url: URL, to: AnyRoute): void {
      deciding = undefined
      const here = shown ?? address.read()
      if (kind === 'arrival') address.accept(url === target ? undefined : url)
      else {
        if (!shown) address.accept()
        if (table.toRoute(here).url === to.url && here.hash === url.hash) address.restore()
        else address.write(url, kind === 'replace')
      }
      isRefused = false
      show(url, to)
    }

    function cancel(): void {
      // An error handler may have navigated.
      if (signal.aborted) return
      deciding = undefined
      if (shown) return address.restore()
      // It took over from the first load, which has yet to be decided.
      if (kind !== 'arrival' && !callers.length && !isLooping) return arrive()
      const url = address.read()
      address.accept()
      isRefused = true
      show(url, { ...table.toRoute(url), name: 'notFound', params: {} })
    }

    function attempt(url: URL, earlier: string[]): void {
      const from = shown ? route.get() : starting
      const to = table.toRoute(url)
      if (shown && !isRefused && to.url === from.url) return commit(url, to)
      const trail = [...earlier, to.url]
      if (isLooping || earlier.length > MAX_REDIRECTS) {
        const loop = trail.slice(0, 5).join(' -> ')
        handleError(
          new Error(`Redirect loop: ${loop} -> ... A guard must allow the URL that it redirects to.`),
        )
        return cancel()
      }
      // A guard that calls navigate() redirects too, and can loop in the same way.
      const outer = callers
      callers = trail
      let isOnStack = true
      try {
        guards.ask(to, from, signal, (verdict) => {
          if (isOnStack) callers = outer
          if (verdict === true) return commit(url, to)
          const redirect = verdict !== false && resolve(verdict, url)
          if (redirect) attempt(redirect, trail)
          else cancel()
        })
      } finally {
        isOnStack = false
        callers = outer
      }
    }

    if (!signal.aborted) attempt(target, callers)
  }

  const arrive = (): void => navigate(address.read(), 'arrival')

  function follow(url: URL): boolean {
    const isOurs = table.contains(url)
    if (isOurs) navigate(url, 'push')
    return isOurs
  }

  return {
    start() {
      stopListening = address.listen(arrive, follow)
      arrive()
    },
    stop() {
      stopListening?.()
      replaceDeciding()
    },
    go(text, replace) {
      const url = resolve(text, shown ?? address.read())
      if (url) navigate(url, replace ? 'replace' : 'push')
    },
    hasRoute: () => !!shown,
    reopen() {
      // While one guard waits, the new one is yet to be asked.
      if (!shown) return
      shown = undefined
      arrive()
      if (!shown) route.reset()
    },
  }
}
