// Binds TanStack Virtual to the list, for both views.
import { skipUndefined } from '@rx-facade/js'
import {
  defaultRangeExtractor,
  elementScroll,
  observeElementOffset,
  observeElementRect,
  Virtualizer,
} from '@tanstack/virtual-core'
import {
  animationFrames,
  audit,
  concat,
  debounceTime,
  filter,
  fromEvent,
  map,
  merge,
  Observable,
  of,
  pairwise,
  skip,
  startWith,
  Subject,
  switchMap,
  take,
} from 'rxjs'
import type { Board } from './board'
import type { IssueId } from './issue'

/** Of the header too. The stylesheet has the same number. */
export const ROW_HEIGHT = 36

export interface PlacedRow {
  id: IssueId
  /** For `aria-rowindex`, which counts from 1 and includes the header. */
  position: number
  top: number
}

export interface Layout {
  rows: PlacedRow[]
  /** It is among `rows` even when out of sight, because the grid names it as its active descendant. */
  selected?: PlacedRow
  /** For `aria-rowcount`. */
  rowCount: number
}

export const NO_ROWS: Layout = { rows: [], rowCount: 1 }

export const rowElementId = (id: IssueId): string => `issue-${id}`

/** True from a turn of the wheel or a swipe until the scrolling has ended. */
function scrollingByHand(grid: HTMLElement): Observable<boolean> {
  const on = (type: string) => fromEvent(grid, type, { passive: true })
  const ended$ = on('scroll').pipe(startWith(0), debounceTime(150), take(1))
  return merge(on('wheel'), on('touchmove')).pipe(
    switchMap(() => concat(of(true), ended$.pipe(map(() => false)))),
  )
}

/** By how many places the rows in sight have moved. The middle answer ignores a row that was sorted away. */
function driftOf(inSight: readonly IssueId[], firstIndex: number, ids: readonly IssueId[]): number {
  const drifts = inSight
    .slice(0, 5)
    .flatMap((id, offset) => (ids.includes(id) ? ids.indexOf(id) - firstIndex - offset : []))
  return drifts.sort((a, b) => a - b)[drifts.length >> 1] ?? 0
}

/**
 * The rows that `grid` should render. Live changes cost at most one layout a frame, and the grid scrolls with them,
 * so that what the user is looking at stays where it is.
 */
export const gridLayout = (grid: HTMLElement, { list, editor }: Board): Observable<Layout> =>
  new Observable((subscriber) => {
    const scrolled$ = new Subject<void>()
    const virtualizer = new Virtualizer<HTMLElement, HTMLElement>({
      count: 0,
      overscan: 4,
      paddingStart: ROW_HEIGHT,
      scrollPaddingStart: ROW_HEIGHT,
      estimateSize: () => ROW_HEIGHT,
      getScrollElement: () => grid,
      scrollToFn: elementScroll,
      observeElementRect,
      observeElementOffset,
      onChange: () => scrolled$.next(),
    })
    let shown = list.state.get()
    let isScrollingByHand = false

    function scrollTo(offset: number): void {
      grid.scrollTop = offset
      // The scroll event comes a frame later, which would leave a frame of wrong rows.
      virtualizer.scrollOffset = grid.scrollTop
    }

    /** The offset that keeps the selected row in its place if that is in sight, and else the other rows. */
    function steadyOffset(ids: readonly IssueId[], selectedId: IssueId = 0): number {
      const offset = virtualizer.scrollOffset ?? 0
      const { startIndex = 0, endIndex = 0 } = virtualizer.range ?? {}
      const inSight = shown.ids.slice(startIndex, endIndex + 1)
      // A list at its top stays there to show new rows, until they push the selected one past the middle.
      if (!inSight.includes(selectedId))
        return offset && offset + driftOf(inSight, startIndex, ids) * ROW_HEIGHT
      const index = ids.indexOf(selectedId)
      if (!offset && !editor.draft.get() && index < endIndex / 2) return 0
      return offset + (index - shown.ids.indexOf(selectedId)) * ROW_HEIGHT
    }

    function layOut(revealsSelection: boolean): void {
      const now = list.state.get()
      const { ids, selectedId } = now
      const selectedIndex = ids.indexOf(selectedId ?? 0)
      const isNewList = now.filter !== shown.filter || now.sort !== shown.sort
      // Setting the offset would stop the browser's own smooth scrolling.
      const isLeftAlone = !isNewList && (ids === shown.ids || isScrollingByHand)
      const offset = isNewList || isLeftAlone ? 0 : steadyOffset(ids, selectedId)
      shown = now

      virtualizer.setOptions({
        ...virtualizer.options,
        count: ids.length,
        rangeExtractor: (range) =>
          [...new Set([...defaultRangeExtractor(range), selectedIndex])]
            .filter((index) => index >= 0)
            .sort((a, b) => a - b),
      })
      // Set here and not by the view, which may render later: the offset needs room to move into.
      grid.querySelector<HTMLElement>('.rows')?.style.setProperty('height', `${ids.length * ROW_HEIGHT}px`)
      if (!isLeftAlone && offset !== virtualizer.scrollOffset) scrollTo(offset)
      if (revealsSelection && selectedIndex >= 0) {
        scrollTo(virtualizer.getOffsetForIndex(selectedIndex)?.[0] ?? 0)
      }

      const rows = virtualizer
        .getVirtualItems()
        .map(({ index, start }) => ({ id: ids[index] ?? 0, position: index + 2, top: start }))
      subscriber.next({ rows, selected: rows.find(({ id }) => id === selectedId), rowCount: ids.length + 1 })
    }

    // On a phone, the pane takes the place of the lower rows.
    const shrunk$ = scrolled$.pipe(
      map(() => virtualizer.scrollRect?.height ?? 0),
      startWith(grid.offsetHeight),
      pairwise(),
      filter(([before, now]) => now < before),
    )

    subscriber.add(virtualizer._didMount())
    virtualizer._willUpdate()
    subscriber.add(scrollingByHand(grid).subscribe((value) => (isScrollingByHand = value)))
    subscriber.add(
      merge(list.state, scrolled$)
        .pipe(audit(() => animationFrames()))
        .subscribe(() => layOut(false)),
    )
    subscriber.add(
      merge(
        list.selectedId.pipe(skip(1)),
        list.moved$,
        shrunk$,
        editor.draft.pipe(skip(1), skipUndefined()),
      ).subscribe(() => layOut(true)),
    )
  })
