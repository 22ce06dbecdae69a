import type { Cell } from './cell'
import { graph } from './graph'
import { walkSources } from './walk'

/** Checks a cell and the cells above it against their sources, and computes those whose input has changed. */
export function refresh(start: Cell): void {
  const now = graph.clock
  walkSources(
    start,
    (cell) => !cell.isWatching && cell.checkedAt < now,
    (cell) => {
      const { sources, join } = cell
      const value = join ? join(cell) : sources[0]!.value
      cell.checkedAt = now
      if (!cell.input || !Object.is(value, cell.input.value)) {
        graph.journal?.beforeChange(cell)
        cell.store(value instanceof graph.Failure ? value : cell.evaluate(value), graph.round)
        cell.input = { value }
      } else if (cell.users && sources.every((source) => source.isWatching)) {
        // The check was for nothing. Writes to unrelated states shall not cause another.
        cell.isWatching = true
        for (const source of sources) (source.watchers ||= new Set()).add(cell)
      }
    },
  )
}

/** Puts the cells that watch `written` back in doubt, and those that watch them. */
export function alertWatchers(written: Cell): void {
  // A Set visits what is added to it meanwhile.
  const cells = new Set([written])
  for (const cell of cells) {
    cell.watchers?.forEach((watcher) => cells.add(watcher))
    cell.watchers = undefined
    cell.isWatching &&= cell === written
  }
}
