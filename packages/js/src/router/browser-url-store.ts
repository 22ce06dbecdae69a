import { handleError } from '@rx-facade/js'
import { fromEvent, Subscription } from 'rxjs'
import type { UrlStore } from './url-store'
import { trackShownEntry } from './shown-entry'
import { clickedUrl } from './link-clicks'
import type { UrlMode } from './url-modes'

// Waits are counted in ticks, so that a dialog or a busy page cannot use one up.
const TICK_MS = 250
const RETURN_TICKS = 20
// Browsers refuse history writes that come too fast, for up to 30 seconds.
const WRITE_TICKS = 140

/**
 * The browser's address bar and history. Moving through history is asynchronous and writing can be refused, so
 * this holds what the address should be, and catches up.
 */
export function createBrowserUrlStore(mode: UrlMode): UrlStore {
  const shownEntry = trackShownEntry()
  let shown: URL | undefined
  let wantedHref = ''
  let needsNewEntry = false
  let status: 'settled' | 'away' | 'returning' = 'settled'
  let timer: ReturnType<typeof setTimeout> | undefined

  function catchUp(ticks = 0): void {
    clearTimeout(timer)
    if (status === 'away' && shownEntry.startReturn()) status = 'returning'
    if (status !== 'returning' || ticks >= RETURN_TICKS) {
      status = 'settled'
      const failure = tryWrite()
      shownEntry.remember()
      if (!failure) return
      if (ticks >= WRITE_TICKS) return handleError(failure)
    }
    timer = setTimeout(catchUp, TICK_MS, ticks + 1)
  }

  function tryWrite(): Error | undefined {
    let reason = ''
    try {
      if (location.href !== wantedHref) {
        if (needsNewEntry) shownEntry.push(wantedHref)
        else history.replaceState(history.state, '', wantedHref)
      }
    } catch (error) {
      reason = ` (${error})`
    }
    if (location.href !== wantedHref) {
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
    toAppUrl: mode.toAppUrl,
    write,

    listen(arrive, follow) {
      const listeners = new Subscription(() => clearTimeout(timer))
      const on = <E extends Event>(type: string, listener: (event: E) => void): void =>
        listeners.add(fromEvent<E>(window, type).subscribe(listener))

      on('popstate', () => {
        clearTimeout(timer)
        shownEntry.noticeMove()
        const hasReturned = status === 'returning' && shownEntry.isCurrent()
        status = hasReturned ? 'settled' : 'away'
        if (hasReturned) catchUp()
        else arrive()
      })
      // Not on popstate: the browser has yet to scroll to the anchor then.
      on('hashchange', revealRoute)
      on('load', revealRoute)
      // On the window, so that the page's own listeners can prevent the click first.
      on<MouseEvent>('click', (event) => {
        const link = clickedUrl(event)
        const url = link && !mode.isAnchor(link) && mode.toAppUrl(link)
        if (url && follow(url)) event.preventDefault()
      })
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
