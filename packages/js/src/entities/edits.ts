// What a writer does to one row, as data: it can be written now, or be shown now and written later.
import { withClassOf } from '../shared/instances'
import { mergeFields } from '../shared/merge-fields'
import { isPlainObject } from '../shared/objects'
import { equal } from '../shared/values/equal'
import type { Row } from './rows'
import { rowIn, TableBuilder, type Entry, type IsStale, type Table } from './table'
import type { RowId } from './types'

export interface Edit {
  readonly id: RowId
  readonly isRemoval?: boolean
  /** A whole row. Any other edit does nothing to a missing row. */
  readonly row?: Row
  /** A patch. Beside `row`, it is for a row that is there already. */
  readonly fields?: Row
  /** Moves the row. */
  readonly rank?: number
  /** Places a row that is missing, and leaves any other where it is. */
  readonly rankIfNew?: number
  /** The id of the row whose place this one takes. */
  readonly formerId?: RowId
}

/** Returns `row` itself if the patch changes nothing. */
export function patchRow(row: Row, patch: Row): Row {
  const fields = mergeFields(row, patch)
  return fields === row || isPlainObject(row) ? fields : withClassOf(row, fields)
}

/** Gives back the same entry if nothing changes. */
export function applyEdit(entry: Entry | undefined, edit: Edit, isStale?: IsStale): Entry | undefined {
  const { id, row: whole, fields, rank = entry ? entry.rank : edit.rankIfNew! } = edit
  if (edit.isRemoval) return
  if (!entry) return whole && { id, row: whole, rank }
  const held = entry.row
  let row = fields ? patchRow(held, fields) : whole || held
  if (whole && (isStale?.(whole, held) || equal(held, row, { ignoresKeyOrder: true }))) row = held
  return row === held && rank === entry.rank ? entry : { id, row, rank }
}

/** Gives back the same table if nothing changes. */
export function applyEdits(table: Table, edits: readonly Edit[], isStale?: IsStale): Table {
  const next = new TableBuilder(table)
  for (const edit of edits) {
    const old = next.find(edit.id)
    next.replace(edit.id, old, applyEdit(old, edit, isStale))
  }
  return next.table
}

/** A row that was read from `shown` and is written back holds pending edits, which must not get into the state. */
export function withoutWriteBack(edit: Edit, shown: Table): Edit {
  const isWriteBack = (edit.row || edit.fields) === rowIn(shown, edit.id)
  return isWriteBack ? { ...edit, row: undefined, fields: undefined } : edit
}
