// The shared comparison and merge, taught to look only at the rows of a collection that have changed.
import { findTable, valueOf } from '../entities/entities'
import type { Entry } from '../entities/table'
import { compareTries, mergeTries } from '../entities/trie'
import { equal } from '../shared/values/equal'
import { mergeThreeWay, type MergeOptions } from '../shared/values/merge'

function compareCollections(a: object, b: object): boolean | undefined {
  const [before, after] = [a, b].map(findTable)
  if (!before || !after) return
  let verdict: boolean | undefined = true
  compareTries(before.root, after.root, (_, entry, old) => {
    if (!entry || !old || !equal(entry.row, old.row)) verdict = false
    // Other ranks may give the same order, which only the lists can tell.
    else if (entry.rank !== old.rank) verdict &&= undefined
  })
  return verdict
}

export const haveSameContent = (a: unknown, b: unknown): boolean =>
  equal(a, b, { decide: compareCollections })

function mergeCollections(...values: unknown[]): unknown {
  const [base, winner, other] = values.map(findTable)
  // Ranks can be compared only between versions of one table. Any others are merged as lists.
  if (!base || !winner || !other || base.listed !== winner.listed || base.listed !== other.listed) return
  const table = {
    ...winner,
    root: mergeTries<Entry>([base.root, winner.root, other.root], merge),
    firstRank: Math.min(winner.firstRank, other.firstRank),
    lastRank: Math.max(winner.lastRank, other.lastRank),
  }
  compareTries(winner.root, table.root, (_, entry, old) => (table.size += +!old - +!entry))
  return valueOf(table)
}

const options: MergeOptions = {
  // Two collections count as different, since merging them is quicker than comparing them.
  equal: (a, b) => equal(a, b, { decide: (value) => findTable(value) && false }),
  mergeOwn: mergeCollections,
}

/** Gives `base` with the changes of both `winner` and `other`. */
export function merge<T>(base: T, winner: T, other: T): T {
  return mergeThreeWay(base, winner, other, options) as T
}
