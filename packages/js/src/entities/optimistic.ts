// The two forms of `optimistic`.
import type { Observable } from 'rxjs'
import { hasFields } from '../shared/instances'
import { recordEdits } from './record-edits'
import { assertFunction, assertId, assertPatch, assertPatchable } from './rows'
import { runChange } from './run-change'
import type { Store } from './store'
import { rowIn } from './table'
import type { RowId } from './types'
import { labelOr, type Writers } from './writers'

export function optimisticChange(
  store: Store,
  change: (writers: Writers) => void,
  request: unknown,
  save?: (writers: Writers, reply: unknown) => void,
): Observable<unknown> {
  if (save !== undefined) assertFunction(save, 'save', 'optimistic()')
  return runChange(store, {
    record: () => recordEdits(store, change),
    request,
    isAnswer: () => typeof (request as PromiseLike<unknown>).then === 'function',
    save(edits, reply) {
      store.write(edits, 'optimistic')
      save?.(store.writers, reply)
    },
  })
}

export function optimisticPatch(
  store: Store,
  id: unknown,
  patch: unknown,
  request: unknown,
  label: unknown,
): Observable<unknown> {
  const table = store.read()
  const { idKey } = table
  assertId(id, 'optimistic()')
  assertPatch(patch, id, idKey, 'optimistic()')
  assertPatchable(rowIn(table, id), 'optimistic()')
  return runChange(store, {
    record: () => [{ id, fields: { ...patch } }],
    request,
    // The row may have a new id by now.
    isAnswer: (value, run) =>
      hasFields(value) && store.pending.on(value[idKey] as RowId).some((edit) => edit.run === run),
    save(edits, reply, run) {
      const { id } = edits[0]!
      if (!hasFields(reply) || reply[idKey] !== id) return store.write(edits, labelOr(label, 'optimistic'))
      store.writers.replace(id, reply, labelOr(label, 'optimistic'))
      // The request may give the row again.
      store.pending.add(run, { id, isWritten: true })
    },
  })
}
