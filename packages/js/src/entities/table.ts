// The rows of an entities value, indexed.
import { idOfRow, type Row } from './rows'
import { compareTries, findItem, putInNew, putItem, type Trie } from './trie'
import type { RowId } from './types'

export interface Entry {
  readonly id: RowId
  readonly row: Row
  /** Orders the list. Each row bears its own, so adding, moving or removing one touches no other. */
  readonly rank: number
}

/** Immutable, once the function that builds it has returned. */
export interface Table {
  readonly idKey: string
  root: Trie<Entry>
  size: number
  /** No rank lies outside these two, and 0 lies within. */
  firstRank: number
  lastRank: number
  /** Shared by all versions of a table, and holds one of them: an undo history must not keep a list for each step. */
  readonly listed: { rows?: WeakMap<Table, readonly Row[]> }
}

export type IsStale = (incoming: Row, held: Row) => boolean

/** Numbers come before text. */
const byId = ({ id: a }: Entry, { id: b }: Entry): number =>
  (typeof a === typeof b ? a < b : typeof a === 'number') ? -1 : +(a !== b)

/** Two ranks can be equal: a pending change and a write choose theirs without knowing of each other. */
export const byRank = (a: Entry, b: Entry): number => a.rank - b.rank || byId(a, b)

export function emptyTable(idKey: string): Table {
  return createTable(idKey, [], '')
}

export const rowIn = (table: Table, id: RowId): Row | undefined => findItem(table.root, id)?.row

export function listRows(table: Table): readonly Row[] {
  const { listed } = table
  if (!listed.rows || !listed.rows.has(table)) {
    const entries: Entry[] = []
    compareTries(undefined, table.root, (_, entry) => entries.push(entry!))
    listed.rows = new WeakMap([[table, entries.sort(byRank).map(({ row }) => row)]])
  }
  return listed.rows.get(table)!
}

/** Of two rows with one id, the later takes the place of the first, unless `isStale`. */
export function createTable(
  idKey: string,
  rows: readonly unknown[],
  caller: string,
  isStale?: IsStale,
): Table {
  const root = rows.length ? [] : undefined
  let size = 0
  for (let rank = 0; rank < rows.length; rank++) {
    const row = rows[rank] as Row
    const first = putInNew<Entry>(root, { id: idOfRow(row, rank, idKey, caller), row, rank })
    if (first) putInNew(root, isStale?.(row, first.row) ? first : { ...first, row })
    else size++
  }
  return { idKey, root, size, firstRank: 0, lastRank: rows.length, listed: {} }
}

/** The next version of a table, while it is being written. */
export class TableBuilder {
  /** The table that it began with, for as long as nothing has changed. */
  table: Table

  constructor(private readonly base: Table) {
    this.table = base
  }

  find(id: RowId): Entry | undefined {
    return findItem(this.table.root, id)
  }

  /** Without `entry`, it removes. */
  put(id: RowId, entry: Entry | undefined): void {
    this.replace(id, this.find(id), entry)
  }

  /** The same, for a caller that has looked the old entry up. */
  replace(id: RowId, old: Entry | undefined, entry: Entry | undefined): void {
    if (entry === old) return
    const { base } = this
    const { idKey, root, size, firstRank, lastRank, listed } = base
    const table =
      this.table === base ? (this.table = { idKey, root, size, firstRank, lastRank, listed }) : this.table
    table.root = putItem(root, table.root, id, entry)
    table.size += +!old - +!entry
    if (!entry) return
    table.firstRank = Math.min(table.firstRank, entry.rank)
    table.lastRank = Math.max(table.lastRank, entry.rank)
  }
}
