import { batch, type State } from '@rx-facade/js'
import { fixedDefaults, type Defaults } from '../core/state/defaults'
import { shallowMerge } from '../core/state/merge'
import type { View } from '../core/state/view'
import { createChange, writable } from '../core/state/writable'
import { withClassOf } from '../shared/instances'
import { hasOwn } from '../shared/objects'
import { assertId, assertPatch, idOfRow, type Row } from './rows'
import type { Store } from './store'
import { rowIn, TableBuilder } from './table'
import type { RowId } from './types'
import { labelOr } from './writers'

/** A three-way merge: what was changed from `shown` to `written` is changed in `row`, and nothing else. */
function rewrite(row: Row, shown: Row, written: Row): Row {
  if (row === shown) return written
  const next = { ...row }
  for (const key in { ...shown, ...written }) {
    if (!hasOwn(written, key)) delete next[key]
    else if (!hasOwn(shown, key) || !Object.is(shown[key], written[key])) next[key] = written[key]
  }
  return withClassOf(row, next)
}

/** One row, as a writable state. Without `defaults`, it resets to the row as it is now. */
export function nestRow(store: Store, id: RowId, defaults?: Defaults): State<unknown> {
  assertId(id, 'nest()')
  const { state, tableIn, pending } = store
  const current = store.selectRow(id)
  // A missing row counts as equal to the last, which therefore stays.
  const kept = current.select(
    (row) => row,
    (_, row) => !row,
  )
  const first = kept.get()
  if (!first)
    throw new Error(`nest() found no row with the id ${JSON.stringify(id)}. Check with row(id).get().`)

  function set(value: unknown, label?: string): void {
    const shown = current.get()
    if (!shown) return
    const next = new TableBuilder(store.read())
    const { idKey } = next.table
    idOfRow(value, 0, idKey, 'A state from nest()')
    assertPatch(value, id, idKey, 'A state from nest()')
    const entry = next.find(id)
    batch(() => {
      if (entry) {
        next.replace(id, entry, { ...entry, row: rewrite(entry.row, shown, value) })
        store.commit(next.table, labelOr(label, 'update'))
      } else {
        // A row that is only pending has its edits kept with it, until it is written.
        for (const edit of pending.on(id))
          if (edit.row) pending.revise(edit, { row: rewrite(edit.row, shown, value) })
      }
      // Read now, or this write would be missing from the value that outlasts the row.
      kept.get()
    })
  }

  return writable(
    (kept as unknown as View).cell,
    defaults || fixedDefaults(rowIn(store.read(), id) || first),
    (patch, label, updaterName) => {
      const row = kept.get()
      const value = shallowMerge(row, patch)
      if (value !== row) set(value, labelOr(label, updaterName || 'update'))
    },
    set,
    (listener) => {
      const watching = state.changes().subscribe(({ label, previous, current, origin }) => {
        const [before, after] = [previous, current].map((value) => rowIn(tableIn(value), id))
        if (before && after && before !== after) listener(createChange(label, before, after, origin))
      })
      return () => watching.unsubscribe()
    },
  )
}
