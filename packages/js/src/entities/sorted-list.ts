import type { Row } from './rows'
import { byRank, type Entry } from './table'
import { compareTries, type Trie } from './trie'
import type { RowId } from './types'

export type Test = (row: Row) => unknown
export type Compare = (a: Row, b: Row) => number

/** Up to this many changes are put in place one by one. For more, one pass over the list is quicker. */
const FEW = 32

export function haveSameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a === b || a.length !== b.length) return a === b
  let at = a.length
  while (at-- && a[at] === b[at]);
  return at < 0
}

/** The entries that pass a test, in order. It gets from any version of a table to any other by their differences. */
export class SortedList {
  entries: Entry[] = []
  ids: readonly RowId[] = []
  private members = new Set<RowId>()
  /** What the list was made from. Missing at first, and after a test or a comparison has thrown halfway. */
  private basis?: { root: Trie<Entry>; test?: Test; compare?: Compare }

  follow(root: Trie<Entry>, test?: Test, compare?: Compare): this {
    const basis = this.basis?.test === test ? this.basis : undefined
    this.basis = undefined
    if (!basis) this.members = new Set()
    const { members } = this
    const leaving: Entry[] = []
    const arriving: Entry[] = []
    compareTries(basis?.root, root, (old, entry) => {
      const wasIn = old && (!test || members.has(old.id))
      const isIn = entry && (old?.row === entry.row ? wasIn : !test || test(entry.row))
      if (wasIn) leaving.push(old)
      if (isIn) arriving.push(entry)
      if (test && wasIn && !isIn) members.delete(old.id)
      if (test && isIn && !wasIn) members.add(entry.id)
    })

    const order = compare ? (a: Entry, b: Entry) => compare(a.row, b.row) || byRank(a, b) : byRank
    if (basis && basis.compare === compare && Math.max(leaving.length, arriving.length) <= FEW) {
      this.place(leaving, arriving, order)
    } else {
      const gone = new Set(leaving)
      const staying = basis ? this.entries.filter((entry) => !gone.has(entry)) : []
      this.entries = staying.concat(arriving).sort(order)
      const ids = this.entries.map(({ id }) => id)
      if (!haveSameItems(ids, this.ids)) this.ids = ids
    }
    this.basis = { root, test, compare }
    return this
  }

  private place(leaving: Entry[], arriving: Entry[], order: (a: Entry, b: Entry) => number): void {
    const { entries } = this
    const placeOf = (entry: Entry): number => {
      let [low, high] = [0, entries.length]
      while (low < high) {
        const middle = (low + high) >>> 1
        if (order(entries[middle]!, entry) < 0) low = middle + 1
        else high = middle
      }
      return low
    }
    const indexOf = (entry: Entry): number => {
      const at = placeOf(entry)
      // A comparison that contradicts itself, as with NaN, may misplace a row, but must not lose track of it.
      return entries[at] === entry ? at : entries.indexOf(entry)
    }
    const fits = (entry: Entry, at: number): boolean =>
      (!at || order(entries[at - 1]!, entry) < 0) &&
      (at + 1 === entries.length || order(entry, entries[at + 1]!) < 0)

    // Most edits leave a row where it is, and then the ids are not copied.
    let ids: RowId[] | undefined
    const unplaced = new Map(arriving.map((entry) => [entry.id, entry]))
    for (const old of leaving) {
      const at = indexOf(old)
      const entry = unplaced.get(old.id)
      if (entry && fits(entry, at)) {
        entries[at] = entry
        unplaced.delete(old.id)
      } else {
        entries.splice(at, 1)
        ;(ids ||= this.ids.slice()).splice(at, 1)
      }
    }
    for (const entry of unplaced.values()) {
      const at = placeOf(entry)
      entries.splice(at, 0, entry)
      ;(ids ||= this.ids.slice()).splice(at, 0, entry.id)
    }
    if (ids) this.ids = ids
  }
}
