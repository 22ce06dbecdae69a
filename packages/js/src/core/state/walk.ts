import type { Cell } from './cell'

/**
 * Visits `cell` and whatever it is computed from, sources first, as far up as cells are `due`. A visit must leave
 * its cell no longer due. It does not recurse, so a chain may have any length.
 */
export function walkSources(start: Cell, isDue: (cell: Cell) => boolean, visit: (cell: Cell) => void): void {
  const stack = [start]
  for (let cell; (cell = stack.pop());) {
    if (!isDue(cell)) continue
    const height = stack.push(cell)
    for (const source of cell.sources) if (isDue(source)) stack.push(source)
    if (stack.length === height) visit(stack.pop()!)
  }
}
