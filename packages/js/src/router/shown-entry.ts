import { navigationApi, type NavigationApi } from './navigation-api'

/** Remembers the history entry of the current route, and finds the way back to it. */
export interface ShownEntry {
  /** Must be told whenever the browser has moved to another entry by itself. */
  noticeMove(): void
  /** Adds an entry. Throws or does nothing when the browser refuses. */
  push(href: string): void
  /** Remembers the current entry. */
  remember(): void
  isCurrent(): boolean
  /** Starts the way back. False if the entry is the current one, or is gone. */
  startReturn(): boolean
}

export function trackShownEntry(): ShownEntry {
  const navigation = navigationApi()
  return navigation ? byKey(navigation) : byCounting()
}

/** Exact, also among entries that other scripts and frames have added. */
function byKey(navigation: NavigationApi): ShownEntry {
  let key: string | undefined
  const isCurrent = (): boolean => navigation.currentEntry?.key === key
  return {
    noticeMove() {},
    push: (href) => history.pushState(null, '', href),
    remember() {
      key = navigation.currentEntry?.key
    },
    isCurrent,
    startReturn() {
      if (isCurrent() || !navigation.entries().some((entry) => entry.key === key)) return false
      const { committed, finished } = navigation.traverseTo(key!)
      // They reject when the user moves again first, which the router hears of as an arrival.
      Promise.all([committed, finished]).catch(() => {})
      return true
    },
  }
}

/** Without the Navigation API, entries are numbered in `history.state`, which outlasts a reload. */
function byCounting(): ShownEntry {
  let position = 0
  let remembered = 0
  let lastHref: string | undefined

  // From the entry itself, which another router may have added.
  const readPosition = (): number => history.state?.rxFacadePosition ?? position

  function numberNewEntry(): void {
    // Following a link to the current URL replaces the entry.
    if (location.href !== lastHref) position++
    // A new entry drops those after it.
    remembered = Math.min(remembered, position)
    history.replaceState({ ...history.state, rxFacadePosition: position }, '')
  }

  return {
    noticeMove() {
      const stored: unknown = history.state?.rxFacadePosition
      if (typeof stored === 'number') position = stored
      else numberNewEntry()
      lastHref = location.href
    },
    push(href) {
      history.pushState({ rxFacadePosition: readPosition() + 1 }, '', href)
    },
    remember() {
      remembered = position = readPosition()
      lastHref = location.href
    },
    isCurrent: () => position === remembered,
    startReturn() {
      if (position !== remembered) history.go(remembered - position)
      return position !== remembered
    },
  }
}
