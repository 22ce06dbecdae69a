import { handleError } from '@rx-facade/js'
import { fromEvent, Subscription } from 'rxjs'
import type { Address } from './address'
import { createBookmark } from './bookmark'
import { clickedUrl } from './links'
import type { UrlStyle } from './url-styles'

// Waits are counted in ticks, so that a dialog or a busy page cannot use one up.
const TICK_MS = 250
const RETURN_TICKS = 20
// Browsers refuse history writes that come too fast, for up to 30 seconds.
const WRITE_TICKS = 140

/**
 * The browser's address bar and history. Moving through history is asynchronous and writing can be refused, so
 * this holds what the address should be, and catches up.
 */
export function createBrowserAddress(style: UrlStyle): Address {
  const bookmark = createBookmark()
  let shown: URL | undefined
  let href = ''
  let owesEntry = false
  let place: 'shown' | 'away' | 'returning' = 'shown'
  let timer: ReturnType<typeof setTimeout> | undefined

  function catchUp(ticks = 0): void {
    clearTimeout(timer)
    if (place === 'away' && bookmark.goBack()) place = 'returning'
    if (place !== 'returning' || ticks >= RETURN_TICKS) {
      place = 'shown'
      const failure = tryWrite()
      bookmark.set()
      if (!failure) return
      if (ticks >= WRITE_TICKS) return handleError(failure)
    }
    timer = setTimeout(catchUp, TICK_MS, ticks + 1)
  }

  function tryWrite(): Error | undefined {
    let reason = ''
    try {
      if (location.href !== href) {
        if (owesEntry) bookmark.push(href)
        else history.replaceState(history.state, '', href)
      }
    } catch (error) {
      reason = ` (${error})`
    }
    if (location.href !== href) {
      return new Error(`The browser refuses to change its address${reason}. In a sandbox, use memory mode.`)
    }
    owesEntry = false
    return undefined
  }

  function write(url: URL, replace: boolean): void {
    shown = url
    href = style.toHref(url)
    owesEntry ||= !replace
    catchUp()
  }

  const read = (): URL => style.read(shown)

  /** Puts the route back beside an anchor, so that the entry still names it on Back or reload. */
  function revealRoute(): void {
    if (place === 'shown' && style.hidesRoute()) write(read(), true)
  }

  return {
    read,
    adopt: style.adopt,
    write,

    listen(arrive, follow) {
      const listeners = new Subscription(() => clearTimeout(timer))
      const on = <E extends Event>(type: string, listener: (event: E) => void): void =>
        listeners.add(fromEvent<E>(window, type).subscribe(listener))

      on('popstate', () => {
        clearTimeout(timer)
        bookmark.moved()
        const hasReturned = place === 'returning' && bookmark.isHere()
        place = hasReturned ? 'shown' : 'away'
        if (hasReturned) catchUp()
        else arrive()
      })
      // Not on popstate: the browser has yet to scroll to the anchor then.
      on('hashchange', revealRoute)
      on('load', revealRoute)
      // On the window, so that the page's own listeners can prevent the click first.
      on<MouseEvent>('click', (event) => {
        const link = clickedUrl(event)
        const url = link && !style.isAnchor(link) && style.adopt(link)
        if (url && follow(url)) event.preventDefault()
      })
      bookmark.moved()
      place = 'away'
      return () => listeners.unsubscribe()
    },

    accept(redirect) {
      const hasMissedLoad = !shown && document.readyState === 'complete'
      place = 'shown'
      owesEntry = false
      shown = redirect ?? read()
      href = redirect ? style.toHref(redirect) : location.href
      catchUp()
      if (hasMissedLoad) revealRoute()
    },

    restore() {
      if (place === 'away') catchUp()
    },
  }
}
