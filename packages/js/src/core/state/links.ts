// A source knows a dependent only while something listens to it, so that all other cells can be collected.
import type { Cell } from './cell'
import { walkSources } from './walk'

/** The linked cell that stands for `cell`, if there is one. One key of one source has one linked cell. */
const findLinked = (cell: Cell): Cell | undefined =>
  cell.sources[0] ? cell.sources[0].dependents && cell.sources[0].dependents.get(cell.key) : cell

/** The roots whose `onUse` is due. It runs users' code, so it waits until the links are whole. */
const due: Cell[] = []

function tellRoots(): void {
  if (due.length) for (const root of due.splice(0)) root.onUse!()
}

function addUser(cell: Cell): void {
  if (!cell.users++ && cell.onUse) due.push(cell)
}

function link(cell: Cell): void {
  cell.sources = cell.sources.map(findLinked) as Cell[]
  if (findLinked(cell)) return
  cell.checkedAt = -1
  for (const source of cell.sources) {
    ;(source.dependents ||= new Map()).set(cell.key, cell)
    source.dependentList = undefined
    addUser(source)
  }
}

/** Adds a user. Returns the cell that took it. */
export function retain(cell: Cell): Cell {
  if (!findLinked(cell)) walkSources(cell, (each) => !findLinked(each), link)
  const linked = findLinked(cell)!
  addUser(linked)
  tellRoots()
  return linked
}

/** Takes a user away, and unlinks whatever that leaves unused. */
export function drop(start: Cell): void {
  const stack = [start]
  for (let cell; (cell = stack.pop());) {
    if (--cell.users) continue
    if (cell.onUse) due.push(cell)
    // Its source will move the shared input on without it.
    cell.input &&= { ...cell.input }
    for (const source of cell.sources) {
      cell.isWatching = false
      const { dependents, watchers } = source
      dependents?.delete(cell.key)
      if (!dependents?.size) source.dependents = source.output = undefined
      watchers?.delete(cell)
      source.dependentList = undefined
      stack.push(source)
    }
  }
  tellRoots()
}
