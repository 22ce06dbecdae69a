// The edits that change the order of the list.
import type { Edit } from './edits'
import { ranksBetween, rerank } from './ranks'
import type { Row } from './rows'
import type { Table } from './table'
import { compareTries, findItem } from './trie'
import type { RowId } from './types'

function without(ids: readonly RowId[], unwanted: readonly RowId[]): RowId[] {
  if (unwanted.length > 1) {
    const set = new Set(unwanted)
    return ids.filter((id) => !set.has(id))
  }
  const others = ids.slice()
  for (const id of unwanted) others.splice(others.indexOf(id), 1)
  return others
}

export interface Placing {
  table: Table
  listIds(table: Table): readonly RowId[]
  /** How far beyond all others a row is ranked at an end of the list. */
  margin: number
}

/** Ranks some rows so that they stand at `index`. Where there is no room, it spreads out as few others as will do. */
export function placeRows(
  { table, listIds, margin }: Placing,
  placed: readonly RowId[],
  index: number,
): Edit[] {
  const count = placed.length
  const held = placed.filter((id) => findItem(table.root, id))
  const otherCount = table.size - held.length
  const to = Math.max(0, Math.min(index, otherCount))
  if (held.length === count) {
    const ids = listIds(table)
    const isInPlace = placed.every((id, at) => id === ids[to + at])
    if (isInPlace) return placed.map((id) => ({ id, rank: findItem(table.root, id)!.rank }))
  }
  if (index <= 0) return placed.map((id, at) => ({ id, rank: table.firstRank - margin - count + at }))
  if (to === otherCount) return placed.map((id, at) => ({ id, rank: table.lastRank + margin + at }))

  const others = without(listIds(table), held)
  const rankAt = (at: number): number | undefined =>
    at in others ? findItem(table.root, others[at]!)!.rank : undefined
  for (let reach = 0; ; reach = reach * 2 + 1) {
    const [first, end] = [Math.max(0, to - reach), Math.min(otherCount, to + reach)]
    const ranks = ranksBetween(rankAt(first - 1), rankAt(end), end - first + count)
    const ids = [...others.slice(first, to), ...placed, ...others.slice(to, end)]
    if (ranks) return ids.map((id, at) => ({ id, rank: ranks[at] }))
  }
}

/** Makes `rows` the whole list. As few as possible get a new rank, so that the rest stays shared with `table`. */
export function replaceRows(table: Table, rows: ReadonlyMap<RowId, Row>): Edit[] {
  const held = [...rows.keys()].map((id) => findItem(table.root, id))
  const ranks = rerank(held, table)
  const edits: Edit[] = []
  let kept = 0
  let at = 0
  rows.forEach((row, id) => {
    const old = held[at]
    const rank = ranks[at++]!
    if (old) kept++
    if (row !== old?.row || rank !== old.rank) edits.push({ id, row, rank })
  })
  if (kept < table.size) {
    compareTries(undefined, table.root, (id) => rows.has(id) || edits.push({ id, isRemoval: true }))
  }
  return edits
}
