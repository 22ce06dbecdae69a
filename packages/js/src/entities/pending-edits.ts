// Optimistic edits. They are kept beside the state, so that nothing stores or records them.
import { batch, handleError, toState, type ReadOnlyState } from '@rx-facade/js'
import { BehaviorSubject, Observable } from 'rxjs'
import { rememberingPairs } from './remembering-pairs'
import { patchRow, type Row } from './rows'
import type { Entry } from './table'
import { createOverlay, findItem, putItem, type Trie } from './trie'
import type { RowId } from './types'

export interface Pending {
  readonly id: RowId
  /** Oldest first. */
  readonly patches: readonly Row[]
}

export interface Edit {
  id: RowId
  patch: Row
  request$: Observable<unknown>
  /** Whether a value of the request is the row, as the server now has it. */
  isRow(value: unknown): boolean
  /** Writes that row or, without one, the patch. */
  save(row?: unknown): void
}

export interface PendingEdits {
  pending: ReadOnlyState<Trie<Pending>>
  /** The entries as they are shown. */
  layOver(entries: Trie<Entry>, pending: Trie<Pending>): Trie<Entry>
  run(edit: Edit): Observable<unknown>
}

export function createPendingEdits(): PendingEdits {
  // Not a state of its own: a batch that fails must not bring back the patch of a request that is over.
  const pending$ = new BehaviorSubject<Trie<Pending>>(undefined)
  const pending = toState(pending$, undefined)
  const patchOnce = rememberingPairs<Row>()

  function changePatches(id: RowId, change: (patches: readonly Row[]) => Row[]): void {
    const trie = pending$.value
    const patches = change(findItem(trie, id)?.patches ?? [])
    pending$.next(putItem(trie, trie, id, patches.length ? { id, patches } : undefined))
  }

  const run = ({ id, patch: given, request$, isRow, save }: Edit): Observable<unknown> =>
    new Observable((subscriber) => {
      // A copy for each run, which is known by it.
      const patch = { ...given }
      let phase: 'waiting' | 'passing a value on' | 'over' = 'waiting'
      // So that `get()` shows the patch though the collection has no subscribers.
      const following = pending.subscribe(() => {})

      function lift(): void {
        if (phase !== 'over') changePatches(id, (patches) => patches.filter((each) => each !== patch))
        phase = 'over'
      }
      function succeed(row?: unknown): void {
        try {
          batch(() => {
            lift()
            save(row)
          })
        } catch (error) {
          if (subscriber.closed) handleError(error)
          else subscriber.error(error)
        }
      }

      subscriber.add(() => {
        // Who leaves on hearing a value, as `firstValueFrom` does, has had the answer.
        if (phase === 'passing a value on') succeed()
        lift()
        following.unsubscribe()
      })
      changePatches(id, (patches) => [...patches, patch])
      if (subscriber.closed) return
      return request$.subscribe({
        next(value) {
          if (subscriber.closed) return
          if (isRow(value)) succeed(value)
          if (phase === 'waiting') phase = 'passing a value on'
          subscriber.next(value)
          if (phase === 'passing a value on') phase = 'waiting'
        },
        error(error) {
          lift()
          subscriber.error(error)
        },
        complete() {
          if (phase !== 'over') succeed()
          subscriber.complete()
        },
      })
    })

  return {
    pending,
    layOver: createOverlay<Entry, Pending>(({ id, row, rank }, { patches }) => ({
      id,
      row: patchOnce(row, patches, () => patches.reduce(patchRow, row)),
      rank,
    })),
    run,
  }
}
