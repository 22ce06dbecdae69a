// One collection's rows: those in the state, those that are shown, and the ways to write them.
import { batch, derive, selectByKey, type ReadOnlyState, type State } from '@rx-facade/js'
import { checkRowUpdater } from '../shared/development/left-out-keys'
import { leaveUnwatched } from '../shared/development/states'
import { applyEdits, withoutWriteBack, type Edit } from './edits'
import { requireIdKey, tableOf, valueOf } from './entities'
import { createOverlay } from './overlay'
import { createPendingEdits, type PendingEdits } from './pending-edits'
import { assertList, type Row } from './rows'
import { SortedList } from './sorted-list'
import { createTable, emptyTable, rowIn, type IsStale, type Table } from './table'
import { compareTries, findItem } from './trie'
import type { RowId } from './types'
import { createWriters, labelOr, type Target, type Writers } from './writers'

export interface Store {
  state: State<unknown>
  isStale?: IsStale
  /** The table of a value of `state`. */
  tableIn(value: unknown): Table
  /** The table in the state now. */
  read(): Table
  pending: PendingEdits
  /** With the pending edits. */
  shown: ReadOnlyState<Table>
  selectRow(id: RowId): ReadOnlyState<Row | undefined>
  inListOrder(table: Table): SortedList
  commit(table: Table, label: string): void
  write(edits: readonly Edit[], label: string): void
  writers: Writers
}

export const selectRowsOf = (table: ReadOnlyState<Table>): Store['selectRow'] =>
  selectByKey(table, rowIn, (before, after, tell) =>
    compareTries(before.root, after.root, (id, entry, old) => old?.row === entry?.row || tell(id)),
  )

export function createStore(state: State<unknown>, isStale?: IsStale): Store {
  const empty = emptyTable(requireIdKey(state.get()))
  // The key that held the rows may have been removed, as by a reset.
  const tableIn = (value: unknown): Table => (value == null ? empty : tableOf(value))
  const read = (): Table => tableIn(state.get())
  const stored = state.select(tableIn)
  DEV: leaveUnwatched(stored)
  const pending = createPendingEdits(state)
  const shown = derive([stored, pending.state], createOverlay(isStale))
  const list = new SortedList()
  const inListOrder = (table: Table): SortedList => list.follow(table.root)
  const commit = (table: Table, label: string): void => state.set(valueOf(table), label)

  /** Moves the pending edits of a row that is being replaced to the new id. */
  function passEditsOn({ id, formerId }: Edit, before: Table): void {
    for (const edit of pending.on(formerId!)) {
      // The draft that a pending change added has been confirmed, and so is out of date.
      const fields = edit.row ? rowIn(before, formerId!) && edit.row : edit.fields
      pending.revise(edit, { id, row: undefined, fields: fields && { ...fields, [before.idKey]: id } })
    }
  }

  function write(edits: readonly Edit[], label: string): void {
    const before = read()
    const next = applyEdits(before, edits, isStale)
    if (next === before) return
    if (!pending.state.get()) return commit(next, label)
    batch(() => {
      commit(next, label)
      for (const edit of edits) if (edit.formerId !== undefined) passEditsOn(edit, before)
    })
  }

  const withoutPending = (edit: Edit): Edit =>
    pending.on(edit.id).length ? withoutWriteBack(edit, shown.get()) : edit

  const target: Target = {
    read,
    margin: 1,
    listIds: (table) => inListOrder(table).ids,
    findReplaced: (id) => findItem(read().root, id) || findItem(shown.get().root, id),
    write: (edits, label) => write(pending.state.get() ? edits.map(withoutPending) : edits, label),
  }
  DEV: target.checkUpdater = (...args) => checkRowUpdater(state, ...args)
  const writers = createWriters(target)

  /** Undefined for a value with bad rows, which replacing them all can still mend. */
  function readIfSound(): Table | undefined {
    try {
      return read()
    } catch {
      return undefined
    }
  }

  function setAll(rows: readonly Row[], label?: string): void {
    assertList(rows, 'setAll()')
    const table = readIfSound()
    const isPending = table && pending.state.get()
    if (!table || (!table.size && rows.length && !isPending)) {
      const idKey = table ? table.idKey : requireIdKey(state.get())
      return commit(createTable(idKey, rows, 'setAll()', isStale), labelOr(label, 'setAll'))
    }
    // A list that holds a shown row was made from the shown list. What pending changes did to that is not to be written.
    const isFromShown =
      isPending && rows.some((row) => row && row === rowIn(shown.get(), row[table.idKey] as RowId))
    const { setAll } = isFromShown ? createWriters({ ...target, read: shown.get }) : writers
    setAll(rows, label)
  }

  return {
    state,
    isStale,
    tableIn,
    read,
    pending,
    shown,
    selectRow: selectRowsOf(shown),
    inListOrder,
    commit,
    write,
    writers: { ...writers, setAll },
  }
}
