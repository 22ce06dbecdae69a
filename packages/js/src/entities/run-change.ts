// One optimistic change: its edits are shown while its request runs, and then written or lifted.
import { batch, handleError } from '@rx-facade/js'
import { defer, Observable, type ObservableInput, type Subscription } from 'rxjs'
import { hasOwn } from '../shared/objects'
import { patchRow, type Edit } from './edits'
import type { PendingEdit, Run } from './pending-edits'
import { describeValue } from './rows'
import type { Store } from './store'
import { rowIn } from './table'
import type { RowId } from './types'

interface Change {
  record(): Edit[]
  request: unknown
  /** Whether a value of the request is its answer, before the request has completed. */
  isAnswer(value: unknown, run: Run): boolean
  save(edits: readonly Edit[], reply: unknown, run: Run): void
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

export function runChange(store: Store, { record, request, isAnswer, save }: Change): Observable<unknown> {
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
