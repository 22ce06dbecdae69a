import { NO_ROWS, type Layout, type PlacedRow } from '@rx-facade/example-facades/board/dom-grid'
import { concatMap, pairwise, startWith, type Observable } from 'rxjs'

const isIn =
  ({ rows }: Layout) =>
  ({ id }: PlacedRow) =>
    rows.some((row) => row.id === id)

/**
 * Stencil moves every row of a keyed list that loses rows at its start and gains some at its end, which halves the
 * frame rate of scrolling down. This splits such a change in two, and the immediate task queue renders each at once.
 */
export const removeFirst = (layouts$: Observable<Layout>): Observable<Layout> =>
  layouts$.pipe(
    startWith(NO_ROWS),
    pairwise(),
    concatMap(([before, now]) =>
      // Two, because the very first may be the selected row, which stays.
      before.rows.slice(0, 2).every(isIn(now))
        ? [now]
        : [{ ...now, rows: now.rows.filter(isIn(before)) }, now],
    ),
  )
