// Optimistic edits. They are kept beside the state, so that nothing stores or records them.
import { batch, handleError, toState, type ReadOnlyState } from '@rx-facade/js'
import { BehaviorSubject, Observable } from 'rxjs'
import { leaveUnwatched } from '../shared/development/states'
import { hasOwn } from '../shared/objects'
import { rememberingPairs } from './remembering-pairs'
import { patchRow, type Row } from './rows'
import type { Entry } from './table'
import { createOverlay, findItem, putItem, type Trie } from './trie'
import type { RowId } from './types'

interface Patch {
  /** The run that made it. */
  readonly owner: object
  readonly fields: Row
}

export interface Pending {
  readonly id: RowId
  /** Oldest first. */
  readonly patches: readonly Patch[]
}

export interface Edit {
  id: RowId
  patch: Row
  request$: Observable<unknown>
  /** The row as it is shown. */
  row$: Observable<Row | undefined>
  /** Whether a value of the request is the row, as the server now has it. */
  isRow(value: unknown): boolean
  /** Writes that row or, without one, the fields. */
  save(fields: Row, row?: unknown): void
}

export interface PendingEdits {
  pending: ReadOnlyState<Trie<Pending>>
  /** The entries as they are shown. */
  layOver(entries: Trie<Entry>, pending: Trie<Pending>): Trie<Entry>
  run(edit: Edit): Observable<unknown>
}

function withoutFieldsOf(later: Row, { owner, fields }: Patch): Patch {
  const left = Object.entries(fields).filter(([key]) => !hasOwn(later, key))
  return { owner, fields: Object.fromEntries(left) }
}

export function createPendingEdits(): PendingEdits {
  // Not a state of its own: a batch that fails must not bring back the patch of a request that is over.
  const pending$ = new BehaviorSubject<Trie<Pending>>(undefined)
  const pending = toState(pending$, undefined)
  DEV: leaveUnwatched(pending)
  const patchOnce = rememberingPairs<Row>()

  const patchesOf = (id: RowId): readonly Patch[] => findItem(pending$.value, id)?.patches ?? []

  function setPatches(id: RowId, patches: readonly Patch[]): void {
    pending$.next(putItem(pending$.value, pending$.value, id, patches.length ? { id, patches } : undefined))
  }

  /** Takes a run's patch away, and gives its fields. A success also takes them from the patches before it. */
  function lift(id: RowId, owner: object, isSuccess = false): Row | undefined {
    const patches = patchesOf(id)
    const at = patches.findIndex((patch) => patch.owner === owner)
    if (at < 0) return
    const { fields } = patches[at]!
    const earlier = patches.slice(0, at).map((patch) => (isSuccess ? withoutFieldsOf(fields, patch) : patch))
    setPatches(id, [...earlier, ...patches.slice(at + 1)])
    return fields
  }

  const run = ({ id, patch, request$, row$, isRow, save }: Edit): Observable<unknown> =>
    new Observable((subscriber) => {
      let isRowGone = false
      let isPassingValueOn = false

      function succeed(row?: unknown): void {
        try {
          batch(() => {
            const fields = lift(id, subscriber, true)
            if (!isRowGone && (fields || row)) save(fields ?? {}, row)
          })
        } catch (error) {
          if (subscriber.closed) handleError(error)
          else subscriber.error(error)
        }
      }

      // The edit ends with its row, or it would land on the next row of that id, as after signing out.
      const following = row$.subscribe((row) => {
        isRowGone ||= !row
        if (!row) lift(id, subscriber)
      })
      subscriber.add(() => {
        // Who leaves on hearing a value, as `firstValueFrom` does, has had the answer.
        if (isPassingValueOn) succeed()
        lift(id, subscriber)
        following.unsubscribe()
      })
      if (subscriber.closed) return
      if (!isRowGone) setPatches(id, [...patchesOf(id), { owner: subscriber, fields: { ...patch } }])
      if (subscriber.closed) return
      return request$.subscribe({
        next(value) {
          if (subscriber.closed) return
          if (isRow(value)) succeed(value)
          isPassingValueOn = true
          subscriber.next(value)
          isPassingValueOn = false
        },
        error(error) {
          lift(id, subscriber)
          subscriber.error(error)
        },
        complete() {
          succeed()
          subscriber.complete()
        },
      })
    })

  return {
    pending,
    layOver: createOverlay<Entry, Pending>(({ id, row, rank }, { patches }) => ({
      id,
      row: patchOnce(row, patches, () => patches.reduce((shown, { fields }) => patchRow(shown, fields), row)),
      rank,
    })),
    run,
  }
}
