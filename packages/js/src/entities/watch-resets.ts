import { whenSettled, type State } from '@rx-facade/js'
import type { Subscription } from 'rxjs'
import type { Cell } from '../core/state/cell'
import { graph } from '../core/state/graph'
import type { View } from '../core/state/view'
import { pageWide } from '../shared/page-wide'

const checks = /* @__PURE__ */ pageWide('reset checks', /* @__PURE__ */ new Set<(cell: Cell) => void>())
const runChecks = (cell: Cell): void => checks.forEach((check) => check(cell))

/** The root, and then each key. Two calls of `nest` give two cells, but one path. */
const pathOf = (cell: Cell): unknown[] => (cell.sources[0] ? [...pathOf(cell.sources[0]), cell.key] : [cell])

/**
 * Acts when the state's key is removed, or when it or a state around it is reset. `prepare` is called at that moment,
 * and what it returns when the write is announced, which in a batch is later or never.
 */
export function watchResets(state: State<unknown>, prepare: () => () => void): Subscription {
  let prepared: (() => void) | undefined
  const watching = state.changes().subscribe(({ label, current }) => {
    if (label === 'reset' && prepared) prepared()
    else if (label === 'reset' || current == null) prepare()()
  })

  // `changes()` has nothing to tell if the state held its defaults already, as an empty list does.
  const path = pathOf((state as unknown as View).cell)
  function check(cell: Cell): void {
    if (pathOf(cell).every((step, at) => step === path[at])) whenSettled((prepared = prepare()))
  }
  checks.add(check)
  graph.onReset = runChecks
  watching.add(() => checks.delete(check))
  return watching
}
