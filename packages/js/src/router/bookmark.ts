/** Remembers one history entry, and finds the way back to it. */
export interface Bookmark {
  /** Must be told whenever the browser has moved to another entry by itself. */
  moved(): void
  /** Adds an entry. Throws or does nothing when the browser refuses. */
  push(href: string): void
  /** Remembers the current entry. */
  set(): void
  isHere(): boolean
  /** Starts the way back. False if the entry is the current one, or is gone. */
  goBack(): boolean
}

interface NavigationApi {
  currentEntry: { key: string } | null
  entries(): { key: string }[]
  traverseTo(key: string): { committed: Promise<unknown>; finished: Promise<unknown> }
}

export function createBookmark(): Bookmark {
  const { navigation } = window as { navigation?: NavigationApi }
  return navigation?.currentEntry ? byKey(navigation) : byCounting()
}

/** Exact, also among entries that other scripts and frames have added. */
function byKey(navigation: NavigationApi): Bookmark {
  let key: string | undefined
  const isHere = (): boolean => navigation.currentEntry?.key === key
  return {
    moved() {},
    push: (href) => history.pushState(null, '', href),
    set() {
      key = navigation.currentEntry?.key
    },
    isHere,
    goBack() {
      if (isHere() || !navigation.entries().some((entry) => entry.key === key)) return false
      const { committed, finished } = navigation.traverseTo(key!)
      // They reject when the user moves again first, which the router hears of as an arrival.
      Promise.all([committed, finished]).catch(() => {})
      return true
    },
  }
}

/** Without the Navigation API, entries are numbered in `history.state`, which outlasts a reload. */
function byCounting(): Bookmark {
  let position = 0
  let marked = 0
  let lastHref: string | undefined

  function numberNewEntry(): void {
    // Following a link to the current URL replaces the entry.
    if (location.href !== lastHref) position++
    // A new entry drops those after it.
    marked = Math.min(marked, position)
    history.replaceState({ ...history.state, rxFacadePosition: position }, '')
  }

  return {
    moved() {
      const stored: unknown = history.state?.rxFacadePosition
      if (typeof stored === 'number') position = stored
      else numberNewEntry()
      lastHref = location.href
    },
    push(href) {
      history.pushState({ rxFacadePosition: position + 1 }, '', href)
      if (location.href === href) position++
    },
    set() {
      marked = position
      lastHref = location.href
    },
    isHere: () => position === marked,
    goBack() {
      if (position !== marked) history.go(marked - position)
      return position !== marked
    },
  }
}
