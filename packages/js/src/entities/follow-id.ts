import type { Subscription } from 'rxjs'
import { Cell, type Inputs } from '../core/state/cell'
import { graph } from '../core/state/graph'
import { View } from '../core/state/view'
import type { Store } from './store'
import { rowIn, type Table } from './table'
import type { RowId } from './types'

function readRow({ sources }: Inputs): unknown {
  const values = sources.map(({ value }) => value)
  return (
    values.find((value) => value instanceof graph.Failure) || rowIn(values[0] as Table, values[1] as RowId)
  )
}

/** The row of whichever id a state holds. It is read from the table, and so is never behind its id. */
export function followId({ selectRow }: Store, id: View): View {
  // The source of the selections by key holds the table, but wakes only them. So an edit does not visit every
  // follower, and each needs a signal of its own that its row has changed.
  const [table] = (selectRow(0) as unknown as View).cell.sources
  const signal = new Cell([])
  signal.isWatching = true
  let followingId: Subscription | undefined
  let followingRow: Subscription | undefined

  function follow(id: unknown): void {
    followingRow?.unsubscribe()
    followingRow = selectRow(id as RowId).subscribe(() => signal.write({}))
  }
  signal.onUse = () => {
    followingId?.unsubscribe()
    followingRow?.unsubscribe()
    if (signal.users) followingId = id.subscribe(follow)
  }

  return new View(new Cell([table!, id.cell, signal], (row) => row, undefined, readRow))
}
