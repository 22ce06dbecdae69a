import type { PlacedRow } from '@rx-facade/example-facades/board/dom-grid'

export interface KeyedRow {
  key: number
  /** Missing while the key is spare. */
  row?: PlacedRow
}

/**
 * In lit-html 3.3.3, `repeat` leaves a comment node behind for each key that it loses. So no key is ever lost here: a
 * row that leaves hands its key to one that arrives.
 */
export function reuseKeys(before: KeyedRow[], rows: PlacedRow[]): KeyedRow[] {
  const keys = new Map(before.map(({ key, row }) => [row?.id, key]))
  // Reversed, because `repeat` then moves only these from one end to the other, and not the rows that stay.
  const spare = before.filter(({ row }) => !rows.some(({ id }) => id === row?.id)).reverse()
  let keyCount = before.length
  const used = rows.map((row) => ({ row, key: keys.get(row.id) ?? spare.shift()?.key ?? keyCount++ }))
  return [...used, ...spare.map(({ key }) => ({ key }))]
}
