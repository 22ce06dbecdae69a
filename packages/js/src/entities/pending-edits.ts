// The edits of the optimistic changes under way, by row. They are kept beside the state, so that nothing stores or
// records them.
import { batch, createState, type ReadOnlyState, type State } from '@rx-facade/js'
import type { Subscription } from 'rxjs'
import { graph } from '../core/state/graph'
import { leaveUnwatched } from '../shared/development/states'
import type { Edit } from './edits'
import { compareTries, findItem, putItem, type Trie } from './trie'
import type { RowId } from './types'
import { watchResets } from './watch-resets'

/** One optimistic change, from its subscription to its end. */
export interface Run {
  /** Is told of each row that it gets an edit on. */
  follow(id: RowId): void
}

export interface PendingEdit extends Edit {
  readonly run: Run
  /** Rises with each edit. */
  readonly order: number
  /** Set for one that has been written, and stays only to tell whether its row does. */
  readonly isWritten?: boolean
}

export interface PendingRow {
  readonly id: RowId
  /** Oldest first. */
  readonly edits: readonly PendingEdit[]
}

export interface PendingEdits {
  state: ReadOnlyState<Trie<PendingRow>>
  on(id: RowId): readonly PendingEdit[]
  /** A batch that fails does not take this back, since it cannot take back the start or the end of a request. */
  set(id: RowId, edits: readonly PendingEdit[]): void
  add(run: Run, edit: Edit & Pick<PendingEdit, 'isWritten'>): void
  /** Changes an edit on behalf of a write, and so is taken back with that write. */
  revise(edit: PendingEdit, changes: Partial<Edit>): void
}

export function createPendingEdits(owner: State<unknown>): PendingEdits {
  const state = createState<Trie<PendingRow>>(undefined)
  DEV: leaveUnwatched(state)
  const rows = state.get
  const on = (id: RowId): readonly PendingEdit[] => (findItem(rows(), id) || { edits: [] }).edits
  let count = 0
  let watchingResets: Subscription | undefined

  function set(id: RowId, edits: readonly PendingEdit[]): void {
    const next = putItem(rows(), rows(), id, edits.length ? { id, edits } : undefined)
    if (!next) watchingResets?.unsubscribe()
    else if (!rows()) watchingResets = watchResets(owner, prepareLift)
    const { journal } = graph
    graph.journal = undefined
    state.set(next)
    graph.journal = journal
  }

  /** A patch ends with its row. Other edits need no row, and would outlast a sign-out. */
  function prepareLift(): () => void {
    const firstLater = count
    const stays = ({ fields, row, order }: PendingEdit): unknown => order >= firstLater || (fields && !row)
    return () => batch(() => compareTries(undefined, rows(), (id) => set(id, on(id).filter(stays))))
  }

  function insert(edit: PendingEdit): void {
    set(
      edit.id,
      [...on(edit.id), edit].sort((a, b) => a.order - b.order),
    )
    edit.run.follow(edit.id)
  }

  function swap({ id, order }: PendingEdit, next: PendingEdit): void {
    const others = on(id).filter((edit) => edit.order !== order)
    if (others.length === on(id).length) return
    set(id, others)
    insert(next)
  }

  return {
    state,
    on,
    set,
    add: (run, edit) => insert({ ...edit, run, order: count++ }),
    revise(edit, changes) {
      const revised = { ...edit, ...changes }
      swap(edit, revised)
      if (graph.journal) graph.journal.tasks.push({ round: 0, run() {}, undo: () => swap(revised, edit) })
    },
  }
}
