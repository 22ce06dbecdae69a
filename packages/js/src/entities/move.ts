import { replaceEntries, type Entry, type Table } from './table'
import { findItem } from './trie'
import type { RowId } from './types'

/** Ranks closer than this, relative to their size, are near the end of a float's precision. */
const CLOSEST = 2 ** -46

/** Gives a row a rank between its new neighbours. Where there is no room, it spreads out as few others as will do. */
export function moveRow(table: Table, ids: readonly RowId[], id: RowId, index: number): Table {
  const from = ids.indexOf(id)
  const to = Math.max(0, Math.min(index, ids.length - 1))
  if (from < 0 || from === to) return table
  const order = ids.slice()
  order.splice(from, 1)
  order.splice(to, 0, id)
  const entryAt = (at: number): Entry => findItem(table.root, order[at]!)!

  for (let reach = 0; ; reach = reach * 2 + 1) {
    const [first, last] = [Math.max(0, to - reach), Math.min(order.length - 1, to + reach)]
    const gaps = last - first + 2
    const above = last + 1 < order.length ? entryAt(last + 1).rank : undefined
    const low = first ? entryAt(first - 1).rank : (above ?? 0) - gaps
    const step = above === undefined ? 1 : (above - low) / gaps
    // A wider spread must leave more room, or the next move would need it again.
    if (step > CLOSEST * (Math.abs(low) + 1) * (reach + 1) ** 2 || !first || above === undefined) {
      const moved = order.slice(first, last + 1)
      return replaceEntries(
        table,
        moved.map((id, at) => ({ id, row: entryAt(first + at).row, rank: low + step * (at + 1) })),
      )
    }
  }
}
