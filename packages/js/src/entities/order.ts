// The writes that change the order of the list.
import { ranksBetween, rerank } from './ranks'
import { idOfRow, type Row } from './rows'
import { pickRow, removeRows, upsertRows, writeEntries, type Entry, type IsStale, type Table } from './table'
import { compareTries, findItem } from './trie'
import type { RowId } from './types'

/** Gives a row a rank between its new neighbours. Where there is no room, it spreads out as few others as will do. */
export function moveRow(table: Table, ids: readonly RowId[], id: RowId, index: number): Table {
  const from = ids.indexOf(id)
  const to = Math.max(0, Math.min(index, ids.length - 1))
  if (from < 0 || from === to) return table
  const order = ids.slice()
  order.splice(from, 1)
  order.splice(to, 0, id)
  const entryAt = (at: number): Entry | undefined =>
    at in order ? findItem(table.root, order[at]!) : undefined

  for (let reach = 0; ; reach = reach * 2 + 1) {
    const [first, end] = [Math.max(0, to - reach), Math.min(order.length, to + reach + 1)]
    const ranks = ranksBetween(entryAt(first - 1)?.rank, entryAt(end)?.rank, end - first)
    if (ranks)
      return writeEntries(
        table,
        ranks.map((rank, at) => ({ id: order[first + at]!, row: entryAt(first + at)!.row, rank })),
      )
  }
}

/** Writes only the rows that differ or are out of order, so the rest stays shared with `table`. */
export function replaceRows(
  table: Table,
  rows: readonly unknown[],
  caller: string,
  isStale?: IsStale,
): Table {
  if (!table.size) return upsertRows(table, rows, caller, isStale)
  const given = new Map<RowId, Row>()
  for (let at = 0; at < rows.length; at++)
    given.set(idOfRow(rows[at], at, table.idKey, caller), rows[at] as Row)
  const ids = [...given.keys()]
  const held = ids.map((id) => findItem(table.root, id))
  const ranks = rerank(held.map((entry) => entry?.rank))

  const changed: Entry[] = []
  let added = 0
  let at = 0
  given.forEach((incoming, id) => {
    const [old, rank] = [held[at], ranks[at++]!]
    const row = pickRow(old, incoming, isStale)
    if (!old) added++
    if (row !== old?.row || rank !== old.rank) changed.push({ id, row, rank })
  })
  const gone: RowId[] = []
  if (table.size + added > given.size) {
    compareTries(undefined, table.root, (_, entry) => given.has(entry!.id) || gone.push(entry!.id))
  }
  return removeRows(writeEntries(table, changed, added), gone)
}
