import type { Cell } from './cell'
import { graph } from './graph'
import { walkSources } from './walk'

/** Brings a cell in line with its sources, which must be current. Returns whether its value has changed. */
function check(cell: Cell): boolean {
  const old = cell.value
  const value = cell.join ? cell.join(cell) : cell.sources[0]!.value
  if (!cell.input || !Object.is(value, cell.input.value)) {
    if (graph.journal) graph.journal.beforeChange(cell)
    cell.store(value instanceof graph.Failure ? value : cell.evaluate(value), graph.round)
    cell.input = { value }
  }
  return !Object.is(old, cell.value)
}

/**
 * Checks a cell, and the cells above it. Any write puts them all in doubt again, so a cell that was checked for
 * nothing starts to watch its sources instead. Otherwise writes and reads in turn would each cost a whole chain.
 */
export function refresh(start: Cell): void {
  const now = graph.clock
  walkSources(
    start,
    (cell) => !cell.isWatching && cell.checkedAt < now,
    (cell) => {
      const { sources, input } = cell
      cell.checkedAt = now
      check(cell)
      // A key watches even if its input has changed, so that it can shield the cells below it.
      const isWorthWatching = (input === cell.input || !cell.compute) && input && cell.users
      if (!isWorthWatching || now !== graph.clock || !sources.every((source) => source.isWatching)) return
      cell.isWatching = true
      for (const source of sources) (source.watchers ||= new Set()).add(cell)
    },
  )
}

/** Puts the cells that watch `written` back in doubt, and so on down. A key that has not changed shields its own. */
export function alertWatchers(written: Cell): void {
  const changed = [written]
  for (const { watchers, isWatching: isCurrent } of changed) {
    watchers?.forEach((watcher) => {
      if (isCurrent && !watcher.compute && watcher.watchers && watcher.watchers.size) {
        if (check(watcher)) changed.push(watcher)
      } else {
        watchers.delete(watcher)
        watcher.isWatching = false
        changed.push(watcher)
      }
    })
  }
}
