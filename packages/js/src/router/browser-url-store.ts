import { handleError } from '@rx-facade/js'
import { fromEvent, Subscription } from 'rxjs'
import type { LinkClick } from './link-clicks'
import { shareLinks } from './link-sharing'
import type { RouteTable } from './route-table'
import { trackShownEntry } from './shown-entry'
import type { UrlMode } from './url-modes'
import type { UrlStore } from './url-store'

// Waits are counted in ticks, so that a dialog or a busy page cannot use one up.
const TICK_MS = 250
const RETURN_TICKS = 20
// Browsers refuse history writes that come too fast, for up to 30 seconds.
const WRITE_TICKS = 140

/**
 * An arrival leads `away` from the shown entry, until it is accepted or undone by `returning`. A write that the
 * browser has `refused` is tried again.
 */
type Status = 'settled' | 'away' | 'returning' | 'refused'

/** A browser keeps a fragment's directive out of `location`, and the `#` too if nothing else follows it. */
const withoutDirective = (href: string): string =>
  href.replace(/(#.*?):~:.*/, '$1').replace(/^([^#]*)#$/, '$1')
const isInAddressBar = (href: string): boolean => withoutDirective(location.href) === withoutDirective(href)

/**
 * The browser's address bar and history. Moving through history is asynchronous and writing can be refused, so
 * this holds what the address should be, and catches up.
 */
export function createBrowserUrlStore(mode: UrlMode, table: RouteTable): UrlStore {
  const shownEntry = trackShownEntry()
  let shown: URL | undefined
  let wantedHref = ''
  let needsNewEntry = false
  let status: Status = 'settled'
  let timer: ReturnType<typeof setTimeout> | undefined

  function catchUp(ticks = 0): void {
    clearTimeout(timer)
    if (status === 'away' && shownEntry.startReturn()) status = 'returning'
    if (status !== 'returning' || ticks >= RETURN_TICKS) {
      status = 'settled'
      const failure = tryWrite()
      shownEntry.remember()
      if (!failure) return
      status = 'refused'
      if (ticks >= WRITE_TICKS) return handleError(failure)
    }
    timer = setTimeout(catchUp, TICK_MS, ticks + 1)
  }

  function tryWrite(): Error | undefined {
    let reason = ''
    try {
      if (!isInAddressBar(wantedHref)) {
        if (needsNewEntry) shownEntry.push(wantedHref)
        else history.replaceState(history.state, '', wantedHref)
      }
    } catch (error) {
      reason = ` (${error})`
    }
    if (!isInAddressBar(wantedHref)) {
      return new Error(`The browser refuses to change its address${reason}. In a sandbox, use memory mode.`)
    }
    needsNewEntry = false
    return undefined
  }

  function write(url: URL, replace: boolean): void {
    shown = url
    wantedHref = mode.toPageUrl(url)
    needsNewEntry ||= !replace
    catchUp()
  }

  const read = (): URL => mode.read(shown)

  /** Puts the route back beside an anchor, so that the entry still names it on Back or reload. */
  function revealRoute(): void {
    if (status === 'settled' && mode.hidesRoute()) write(read(), true)
  }

  return {
    read,
    readSettled: () => (status === 'settled' ? read() : shown!),
    toAppUrl: mode.toAppUrl,
    write,

    listen(arrive, follow) {
      function noticeMove(): void {
        clearTimeout(timer)
        shownEntry.noticeMove()
        const hasReturned = status === 'returning' && shownEntry.isCurrent()
        status = hasReturned ? 'settled' : 'away'
        if (hasReturned) catchUp()
        else arrive()
      }

      function takeLink({ href, mayBeForServer }: LinkClick): boolean {
        const url = mode.readLink(href)
        if (!url) return !mayBeForServer && mode.followAnchor(href)
        if (!(mayBeForServer ? table.hasSpecificRoute(url) : table.contains(url))) return false
        follow(url)
        return true
      }

      const listeners = new Subscription(() => clearTimeout(timer))
      listeners.add(shareLinks(takeLink))
      listeners.add(fromEvent(window, 'popstate').subscribe(noticeMove))
      // Not on popstate: the browser has yet to scroll to the anchor then.
      for (const type of ['hashchange', 'load']) listeners.add(fromEvent(window, type).subscribe(revealRoute))
      shownEntry.noticeMove()
      status = 'away'
      return () => listeners.unsubscribe()
    },

    acceptArrival(redirect) {
      const hasMissedLoad = !shown && document.readyState === 'complete'
      status = 'settled'
      needsNewEntry = false
      shown = redirect ?? read()
      wantedHref = redirect ? mode.toPageUrl(redirect) : location.href
      catchUp()
      if (hasMissedLoad) revealRoute()
    },

    undoArrival() {
      if (status === 'away') catchUp()
    },
  }
}
