// The rows as they are shown: those of the state, with the pending edits laid over them.
import { applyEdit, type IsStale } from './edits'
import type { PendingRow } from './pending-edits'
import { TableBuilder, type Entry, type Table } from './table'
import { compareTries, findItem, type Trie } from './trie'
import type { RowId } from './types'

function showEntry(
  stored: Entry | undefined,
  { edits, shownRows }: PendingRow,
  isStale?: IsStale,
): Entry | undefined {
  const entry = edits.reduce((entry, edit) => applyEdit(entry, edit, isStale), stored)
  if (!entry || !stored) return entry
  if (!shownRows.has(stored.row)) shownRows.set(stored.row, entry.row)
  return { ...entry, row: shownRows.get(stored.row)! }
}

/** Makes a function that gives the shown table. It looks only at the rows that differ from its last call. */
export function createOverlay(isStale?: IsStale): (stored: Table, pending: Trie<PendingRow>) => Table {
  let last: { stored: Table; pending?: Trie<PendingRow>; shown: Table } | undefined
  return (stored, pending) => {
    const before = last || { stored, shown: stored }
    last = undefined
    if (!pending) return stored
    const shown = new TableBuilder(before.shown)
    function show(id: RowId): void {
      const entry = findItem(stored.root, id)
      const pendingRow = findItem(pending, id)
      shown.put(id, pendingRow ? showEntry(entry, pendingRow, isStale) : entry)
    }
    compareTries(before.stored.root, stored.root, show)
    compareTries(before.pending, pending, show)
    last = { stored, pending, shown: shown.table }
    return shown.table
  }
}
