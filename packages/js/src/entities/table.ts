// The rows of an entities value, indexed. Every function here gives back the same table if nothing changes.
import { haveEqualContent, idOfRow, type Row } from './rows'
import { compareTries, findItem, putItem, type Trie } from './trie'
import type { RowId } from './types'

export interface Entry {
  readonly id: RowId
  readonly row: Row
  /** Orders the list. Each row bears its own, so adding, moving or removing one touches no other. */
  readonly rank: number
}

export interface Table {
  readonly idKey: string
  readonly root: Trie<Entry>
  readonly size: number
  /** No rank is higher. */
  readonly lastRank: number
  /** Shared by all versions of a table, and holds one of them: an undo history must not keep a list for each step. */
  readonly listed: { rows?: WeakMap<Table, readonly Row[]> }
}

export type IsStale = (incoming: Row, held: Row) => boolean

export const byRank = (a: Entry, b: Entry): number => a.rank - b.rank

export function emptyTable(idKey: string): Table {
  return { idKey, root: undefined, size: 0, lastRank: 0, listed: {} }
}

function nextVersion(table: Table, root: Trie<Entry>, size: number, lastRank: number): Table {
  return root === table.root ? table : { idKey: table.idKey, root, size, lastRank, listed: table.listed }
}

function listEntries({ root }: Table): Entry[] {
  const entries: Entry[] = []
  compareTries(undefined, root, (_, entry) => entries.push(entry!))
  return entries.sort(byRank)
}

export function listRows(table: Table): readonly Row[] {
  const { listed } = table
  if (!listed.rows?.has(table)) listed.rows = new WeakMap([[table, listEntries(table).map(({ row }) => row)]])
  return listed.rows.get(table)!
}

export function pickRow(held: Entry | undefined, incoming: Row, isStale?: IsStale): Row {
  return held && (isStale?.(incoming, held.row) || haveEqualContent(held.row, incoming)) ? held.row : incoming
}

/** `added` is how many of the entries are new. */
export function writeEntries(table: Table, entries: readonly Entry[], added = 0): Table {
  let { root, lastRank } = table
  for (const entry of entries) {
    root = putItem(table.root, root, entry.id, entry)
    lastRank = Math.max(lastRank, entry.rank)
  }
  return nextVersion(table, root, table.size + added, lastRank)
}

export function upsertRows(table: Table, rows: readonly unknown[], caller: string, isStale?: IsStale): Table {
  let { root, size, lastRank } = table
  for (let index = 0; index < rows.length; index++) {
    const id = idOfRow(rows[index], index, table.idKey, caller)
    const held = findItem(root, id)
    const row = pickRow(held, rows[index] as Row, isStale)
    if (row === held?.row) continue
    if (!held) size++
    root = putItem(table.root, root, id, { id, row, rank: held ? held.rank : ++lastRank })
  }
  return nextVersion(table, root, size, lastRank)
}

export function removeRows(table: Table, ids: readonly RowId[]): Table {
  let { root, size } = table
  for (const id of ids) {
    if (!findItem(root, id)) continue
    root = putItem(table.root, root, id)
    size--
  }
  return nextVersion(table, root, size, table.lastRank)
}
