import { derive, selectByKey, type State } from '@rx-facade/js'
import { from, type ObservableInput } from 'rxjs'
import { asState, type ValueOrState } from '../shared/as-state'
import { checkRowUpdater } from '../shared/development/left-out-keys'
import { leaveUnwatched } from '../shared/development/states'
import { hasFields } from '../shared/instances'
import { assertWritable } from '../shared/pick'
import { requireIdKey, soundTableOf, tableOf, valueOf } from './entities'
import { moveRow, replaceRows } from './order'
import { createPendingEdits } from './pending-edits'
import { assertId, assertList, assertPatch, assertPatchable, describeValue, patchRow, type Row } from './rows'
import { haveSameItems, SortedList, type Compare, type Test } from './sorted-list'
import { emptyTable, removeRows, upsertRows, writeEntries, type Table } from './table'
import { compareTries, findItem } from './trie'
import type { Collection, CollectionOptions, Entities, RowId } from './types'

const asList = (oneOrMany: unknown): readonly unknown[] =>
  Array.isArray(oneOrMany) ? oneOrMany : [oneOrMany]

function assertFunction(value: unknown, name: string): void {
  if (typeof value === 'function') return
  throw new TypeError(
    `where() needs a function as ${name}, or a state that holds one, but got ${describeValue(value)}.`,
  )
}

/**
 * Reads and writes the {@link entities} that a state holds. An edit costs the same however many rows there are, and
 * visits only the subscribers of its row. Make one for a state, and share it: it alone shows its pending edits.
 *
 * @example
 * const issues = collection(state.nest('issues'))
 * issues.update(7, { title: 'Mend the roof' })
 */
export function collection<Row, Id extends RowId, Patch>(
  state: State<Entities<Row, Id>, Patch>,
  options?: CollectionOptions<Row>,
): Collection<Row, Id>
export function collection(state: State<unknown>, { isStale }: CollectionOptions<Row> = {}): unknown {
  assertWritable(state, 'collection()')
  if (isStale && typeof isStale !== 'function')
    throw new TypeError('collection() needs a function as isStale.')
  requireIdKey(state.get())
  const table = state.select(tableOf)
  DEV: leaveUnwatched(table)
  const edits = createPendingEdits()
  const shown = derive([table, edits.pending], ({ root }, pending) => edits.layOver(root, pending))
  const selectRow = selectByKey(
    shown,
    (root, id: RowId) => findItem(root, id)?.row,
    (before, after, tell) =>
      compareTries(before, after, (old, entry) => old?.row === entry?.row || tell((old || entry)!.id)),
  )
  const inListOrder = new SortedList()
  const ids = table.select(({ root }) => inListOrder.follow(root).ids, haveSameItems)
  const shownInListOrder = new SortedList()

  const commit = (next: Table, label: unknown, writer: string): void =>
    state.set(valueOf(next), typeof label === 'string' ? label : writer)

  function write(change: (table: Table) => Table, label: unknown, writer: string): void {
    const before = tableOf(state.get())
    const next = change(before)
    if (next !== before) commit(next, label, writer)
  }

  function update(id: unknown, patchOrUpdater: unknown, label?: unknown): void {
    assertId(id, 'update()')
    let patch = patchOrUpdater
    if (typeof patchOrUpdater === 'function') {
      const held = findItem(table.get().root, id)
      patch = held && patchOrUpdater(held.row)
      DEV: checkRowUpdater(state, held?.row, patchOrUpdater, patch)
    }
    if (patch == null) return
    write(
      (table) => {
        assertPatch(patch, id, table.idKey, 'update()')
        const entry = findItem(table.root, id)
        if (!entry) return table
        assertPatchable(entry.row, 'update()')
        const row = patchRow(entry.row, patch)
        return row === entry.row ? table : writeEntries(table, [{ id, row, rank: entry.rank }])
      },
      label,
      'update',
    )
  }

  const upsert = (rowOrRows: unknown, label?: unknown): void =>
    write((table) => upsertRows(table, asList(rowOrRows), 'upsert()', isStale), label, 'upsert')

  return {
    ids,
    size: table.select('size'),
    all: shown.select((root) => {
      const { ids, entryOf } = shownInListOrder.follow(root)
      return ids.map((id) => entryOf(id).row)
    }, haveSameItems),

    row(id: unknown) {
      assertId(id, 'row()')
      return selectRow(id)
    },

    where(test: ValueOrState<Test>, compare: ValueOrState<Compare | undefined>) {
      const list = new SortedList()
      const tests = asState(test, (value) => assertFunction(value, 'test'))
      const comparisons = asState(compare, (value) => value === undefined || assertFunction(value, 'compare'))
      return derive([shown, tests, comparisons], (...inputs) => list.follow(...inputs).ids, haveSameItems)
    },

    update,
    upsert,

    setAll(rows: unknown, label?: unknown): void {
      assertList(rows, 'setAll()')
      const before = soundTableOf(state.get())
      const next = replaceRows(before ?? emptyTable(requireIdKey(state.get())), rows, 'setAll()', isStale)
      if (next !== before) commit(next, label, 'setAll')
    },

    remove(idOrIds: unknown, label?: unknown): void {
      for (const id of asList(idOrIds)) assertId(id, 'remove()')
      write((table) => removeRows(table, asList(idOrIds) as RowId[]), label, 'remove')
    },

    move(id: unknown, index: number, label?: unknown): void {
      assertId(id, 'move()')
      if (Math.floor(index) !== index) {
        throw new TypeError(`move() needs a whole number as index, but got ${describeValue(index)}.`)
      }
      write((table) => moveRow(table, ids.get(), id, index), label, 'move')
    },

    optimistic(id: unknown, patch: unknown, request: ObservableInput<unknown>, label = 'optimistic') {
      assertId(id, 'optimistic()')
      const { idKey, root } = table.get()
      assertPatch(patch, id, idKey, 'optimistic()')
      assertPatchable(findItem(root, id)?.row ?? {}, 'optimistic()')
      if (Object(request) !== request || typeof request === 'function') {
        throw new TypeError(
          `optimistic() needs a promise or an Observable as request, but got ${describeValue(request)}.`,
        )
      }
      return edits.run({
        id,
        patch,
        request$: from(request),
        isRow: (value) => hasFields(value) && value[idKey] === id,
        row$: selectRow(id),
        save(fields, row) {
          if (!row) update(id, fields, label)
          else if (findItem(table.get().root, id)) upsert(row, label)
        },
      })
    },
  }
}
