import { describeValue } from '../../shared/development/reflect'
import { roots, topOf, unwatched, warnAbout, type Place } from '../../shared/development/states'
import type { Cell } from '../state/cell'
import { graph } from '../state/graph'

/** The states that have shown that a function is one of their values. */
const holdFunctions = /* @__PURE__ */ new WeakSet<Place>()
/** Those that have shown that they hold something else. One that has only been empty may be waiting for a function. */
const holdData = /* @__PURE__ */ new WeakSet<Place>()

/** Before `set` stores `value`. */
export function checkSet(cell: Cell, value: unknown, label: unknown): void {
  const current = cell.read()
  if (typeof current === 'function') holdFunctions.add(cell)
  else if (current != null) holdData.add(cell)
  if (typeof value !== 'function' || !holdData.has(cell) || holdFunctions.has(cell)) return
  const root = topOf(cell)
  const isUsers = !graph.origin && label !== 'reset' && !unwatched.has(root) && !roots.get(root)?.isFromStream
  if (!isUsers) return
  warnAbout(
    cell,
    'set function',
    (name) =>
      `set() got a function for ${name}, which held ${describeValue(current)}. The function is now its value. ` +
      'To compute the next value from the current one, call update().',
  )
}
