import { toState, type ReadOnlyState } from '@rx-facade/js'
import { Observable, type Subscription } from 'rxjs'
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
  const changes$ = new Observable<number>((subscriber) => {
    let count = 0
    let following: Subscription | undefined
    subscriber.add(() => following?.unsubscribe())
    return (id as unknown as ReadOnlyState<RowId>).subscribe((id) => {
      following?.unsubscribe()
      following = selectRow(id).subscribe(() => subscriber.next(++count))
    })
  })
  // The source of the selections by key holds the table, but wakes only them. So `changes$` alone wakes this
  // cell, and an edit does not visit every follower.
  const [table] = (selectRow(0) as unknown as View).cell.sources
  const changes = toState(changes$, 0) as unknown as View
  return new View(new Cell([table!, id.cell, changes.cell], (row) => row, undefined, readRow))
}
