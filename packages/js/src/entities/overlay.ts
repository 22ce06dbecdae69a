// The rows as they are shown: those of the state, with the pending edits laid over them.
import { applyEdit, type Edit } from './edits'
import type { PendingRow } from './pending-edits'
import type { Row } from './rows'
import { TableBuilder, type Entry, type IsStale, type Table } from './table'
import { compareTries, findItem, type Trie } from './trie'
import type { RowId } from './types'

/** What each edit has made of a row, so that it is the same object each time. */
const results = /* @__PURE__ */ new WeakMap<Edit, WeakMap<Row, Row>>()

function showEdit(before: Entry | undefined, edit: Edit, isStale?: IsStale): Entry | undefined {
  const entry = applyEdit(before, edit, isStale)
  if (!before || !entry) return entry
  const known = results.get(edit) || results.set(edit, new WeakMap()).get(edit)!
  if (!known.has(before.row)) known.set(before.row, entry.row)
  return { ...entry, row: known.get(before.row)! }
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
      const { edits } = findItem(pending, id) || { edits: [] }
      shown.put(
        id,
        edits.reduce((entry, edit) => showEdit(entry, edit, isStale), findItem(stored.root, id)),
      )
    }
    compareTries(before.stored.root, stored.root, show)
    compareTries(before.pending, pending, show)
    last = { stored, pending, shown: shown.table }
    return shown.table
  }
}
