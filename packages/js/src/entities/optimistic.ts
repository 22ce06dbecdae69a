// Both forms of `optimistic`: a change is recorded and shown, and then written or lifted.
import { batch, handleError } from '@rx-facade/js'
import { defer, Observable, type ObservableInput, type Subscription } from 'rxjs'
import { hasFields } from '../shared/instances'
import { hasOwn } from '../shared/objects'
import { applyEdits, withoutWriteBack, type Edit } from './edits'
import type { PendingEdit, Run } from './pending-edits'
import { assertFunction, assertId, assertPatch, assertPatchable, describeValue, patchRow } from './rows'
import type { Store } from './store'
import { rowIn } from './table'
import { findItem } from './trie'
import type { RowId } from './types'
import { createWriters, labelOr, type Writers } from './writers'

/** So that a pending row at an end of the list stays there, however many rows are written meanwhile. */
const PENDING_MARGIN = 2 ** 20

interface Change {
  record(): Edit[]
  request: unknown
  /** Whether a value of the request is its answer, before the request has completed. */
  isAnswer(value: unknown, run: Run): boolean
  save(edits: readonly Edit[], reply: unknown, run: Run): void
}

/** The edits that `change` makes to the rows as they are shown. */
function recordEdits(store: Store, change: (writers: Writers) => void): Edit[] {
  let table = store.shown.get()
  let recorded: Edit[] | undefined = []
  change(
    createWriters({
      read: () => table,
      margin: PENDING_MARGIN,
      listIds: (table) => store.inListOrder(table).ids,
      findReplaced: (id) => findItem(table.root, id),
      write(edits) {
        if (!recorded) throw new Error('The change of optimistic() must write before it returns.')
        const meant = edits.map((edit) => {
          // If an earlier change gave this very row, this one means it too, whatever becomes of that.
          const others = store.pending.on(edit.id)
          return others.length && !others.some(({ row }) => row && row === edit.row)
            ? withoutWriteBack(edit, table)
            : edit
        })
        table = applyEdits(table, meant, store.isStale)
        for (const edit of meant) recorded.push({ ...edit, fields: edit.fields && { ...edit.fields } })
      },
    }),
  )
  const edits = recorded
  recorded = undefined
  return edits
}

/** What is left of an edit when a later one of its row has succeeded, which it must never undo. */
function supersede(earlier: PendingEdit, later: Edit): PendingEdit {
  const { row, fields, rank } = earlier
  const { fields: patch = {} } = later
  const isVoid = later.isRemoval || (later.row && !later.fields)
  const kept = fields && Object.entries(fields).filter(([key]) => !isVoid && !hasOwn(patch, key))
  return {
    ...earlier,
    isRemoval: earlier.isRemoval && !later.row,
    row: row && !isVoid ? patchRow(row, patch) : undefined,
    fields: kept && Object.fromEntries(kept),
    rank: later.rank ?? rank,
  }
}

function runChange(store: Store, { record, request, isAnswer, save }: Change): Observable<unknown> {
  if (Object(request) !== request || typeof request === 'function') {
    throw new TypeError(
      `optimistic() needs a promise or an Observable as request, but got ${describeValue(request)}.`,
    )
  }
  const { pending } = store

  /** An edit that needs its row ends with it, or it would land on the next row of that id, as after signing out. */
  function dropOrphans(id: RowId): void {
    if (rowIn(store.read(), id)) return
    let isAdded: unknown
    const left = pending.on(id).filter(({ row, isRemoval }) => (isAdded ||= row) || isRemoval)
    if (left.length < pending.on(id).length) pending.set(id, left)
  }

  return new Observable((subscriber) => {
    const following = new Map<RowId, Subscription>()
    const run: Run = {
      follow(id) {
        if (following.has(id)) return
        following.set(
          id,
          store.selectRow(id).subscribe((row) => row || dropOrphans(id)),
        )
      },
    }
    const isOurs = (edit: PendingEdit): boolean => edit.run === run
    const recorded = record()
    let isEmpty = !recorded.length
    let reply: unknown
    let isPassingValueOn = false

    /** Takes this change's edits away, and gives them. */
    function take(isSuccess?: boolean): Edit[] {
      return [...following.keys()].flatMap((id) => {
        let others: PendingEdit[] = []
        for (const edit of pending.on(id)) {
          if (!isOurs(edit)) others.push(edit)
          else if (isSuccess) others = others.map((earlier) => supersede(earlier, edit))
        }
        const ours = pending.on(id).filter(isOurs)
        if (ours.length) pending.set(id, others)
        return ours
      })
    }

    function succeed(): void {
      try {
        batch(() => {
          const edits = take(true)
          // If its edits have all ended with their rows, its reply is of no use either.
          const isWanted = edits.length || isEmpty
          const answer = reply
          isEmpty = false
          reply = undefined
          if (isWanted) save(edits, answer, run)
        })
      } catch (error) {
        if (subscriber.closed) handleError(error)
        else subscriber.error(error)
      }
    }

    function lift(): void {
      batch(() => {
        take()
        following.forEach((subscription, id) => {
          subscription.unsubscribe()
          dropOrphans(id)
        })
        following.clear()
      })
    }

    subscriber.add(() => {
      // Who leaves on hearing a value, as `firstValueFrom` does, has had the answer.
      if (isPassingValueOn) succeed()
      lift()
    })
    if (subscriber.closed) return
    batch(() => recorded.splice(0).forEach((edit) => pending.add(run, edit)))
    if (subscriber.closed) return
    // Unlike `from`, `defer` brings none of RxJS's schedulers into the download.
    return defer(() => request as ObservableInput<unknown>).subscribe({
      next(value) {
        if (subscriber.closed) return
        reply = value
        if (isAnswer(value, run)) succeed()
        isPassingValueOn = true
        subscriber.next(value)
        isPassingValueOn = false
      },
      error(error) {
        lift()
        subscriber.error(error)
      },
      complete() {
        if (!subscriber.closed) succeed()
        subscriber.complete()
      },
    })
  })
}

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
