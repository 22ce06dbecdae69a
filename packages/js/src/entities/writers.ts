// The writers of a collection. Each checks its arguments, and turns them into edits.
import type { Edit } from './edits'
import { placeRows, replaceRows, type Placing } from './order'
import { assertId, assertIndex, assertList, assertPatch, assertPatchable, idOfRow, type Row } from './rows'
import { rowIn, type Entry, type Table } from './table'
import type { CollectionWriters, RowId } from './types'

/** What writers work on: the state, or the record of a pending change. */
export interface Target extends Omit<Placing, 'table'> {
  read(): Table
  /** The row that `replace` is to replace. */
  findReplaced(id: RowId): Entry | undefined
  write(edits: readonly Edit[], label: string): void
  /** For the development build. */
  checkUpdater?(row: Row, updater: unknown, patch: unknown): void
}

export type Writers = CollectionWriters<Row, RowId>

type Plan = (caller: string, first: unknown, second: unknown) => readonly Edit[]

const asList = (oneOrMany: unknown): readonly unknown[] =>
  Array.isArray(oneOrMany) ? oneOrMany : [oneOrMany]

/** A writer that is handed to `forEach` gets an index in the place of its label. */
export const labelOr = (label: unknown, writer: string): string =>
  typeof label === 'string' ? label : writer

function idsOf(idOrIds: unknown, caller: string): readonly RowId[] {
  const ids = asList(idOrIds)
  for (const id of ids) assertId(id, caller)
  return ids as RowId[]
}

/** Of two rows with one id, the later takes the place of the first. */
function byId({ idKey }: Table, rows: readonly unknown[], caller: string): Map<RowId, Row> {
  const found = new Map<RowId, Row>()
  for (let at = 0; at < rows.length; at++) found.set(idOfRow(rows[at], at, idKey, caller), rows[at] as Row)
  return found
}

export function createWriters(target: Target): Writers {
  const { read, listIds, margin } = target

  /** `arity` is the number of arguments before the label. */
  function createWriter(name: string, arity: 1 | 2, plan: Plan) {
    const caller = `${name}()`
    return (first: unknown, second?: unknown, third?: unknown): void =>
      target.write(plan(caller, first, second), labelOr(arity === 1 ? second : third, name))
  }

  function upsert(caller: string, rowOrRows: unknown, merges?: boolean): Edit[] {
    const table = read()
    const edits: Edit[] = []
    for (const row of asList(rowOrRows) as Row[]) {
      const id = idOfRow(row, edits.length, table.idKey, caller)
      if (merges) assertPatchable(rowIn(table, id), caller)
      edits.push({
        id,
        row,
        fields: merges ? row : undefined,
        rankIfNew: table.lastRank + margin + edits.length,
      })
    }
    return edits
  }

  return {
    upsert: createWriter('upsert', 1, (caller, rowOrRows) => upsert(caller, rowOrRows)),
    merge: createWriter('merge', 1, (caller, rowOrRows) => upsert(caller, rowOrRows, true)),

    setAll: createWriter('setAll', 1, (caller, rows) => {
      assertList(rows, caller)
      const table = read()
      return replaceRows(table, byId(table, rows, caller))
    }),

    insert: createWriter('insert', 2, (caller, rowOrRows, index) => {
      assertIndex(index, caller)
      const table = read()
      const rows = byId(table, asList(rowOrRows), caller)
      const moves = placeRows({ table, listIds, margin }, [...rows.keys()], index)
      return moves.map(({ id, rank }) => ({ id, row: rows.get(id), rank }))
    }),

    move: createWriter('move', 2, (caller, id, index) => {
      assertId(id, caller)
      assertIndex(index, caller)
      const table = read()
      return rowIn(table, id) ? placeRows({ table, listIds, margin }, [id], index) : []
    }),

    replace: createWriter('replace', 2, (caller, formerId, given) => {
      assertId(formerId, caller)
      const id = idOfRow(given, 0, read().idKey, caller)
      const row = given as Row
      const rank = target.findReplaced(formerId)?.rank
      if (rank === undefined) return []
      if (id === formerId) return [{ id, row, rankIfNew: rank }]
      return [
        { id: formerId, isRemoval: true },
        { id, row, rank, formerId },
      ]
    }),

    update: createWriter('update', 2, (caller, idOrIds, patchOrUpdater) => {
      const edits: Edit[] = []
      for (const id of idsOf(idOrIds, caller)) {
        const table = read()
        const row = rowIn(table, id)
        const fields = typeof patchOrUpdater === 'function' ? row && patchOrUpdater(row) : patchOrUpdater
        DEV: if (row) target.checkUpdater?.(row, patchOrUpdater, fields)
        if (fields == null) continue
        assertPatch(fields, id, table.idKey, caller)
        assertPatchable(row, caller)
        edits.push({ id, fields })
      }
      return edits
    }),

    remove: createWriter('remove', 1, (caller, idOrIds) =>
      idsOf(idOrIds, caller).map((id) => ({ id, isRemoval: true })),
    ),
  }
}
