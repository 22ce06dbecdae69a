import type { Row } from './rows'
import { byRank, type Entry } from './table'
import { compareTries, type Trie } from './trie'
import type { RowId } from './types'

export type Test = (row: Row) => unknown
export type Compare = (a: Row, b: Row) => number
type Order = (a: Entry, b: Entry) => number

/** Up to this many changes are put in place one by one. For more, one pass over the list is quicker. */
const FEW = 32

export function haveSameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a === b || a.length !== b.length) return a === b
  // A row that moves shifts all that it passes, so long strides find most differences at once.
  for (const stride of [64, 1])
    for (let at = 0; at < a.length; at += stride) if (a[at] !== b[at]) return false
  return true
}

/** The rows that pass a test, in order. It gets from any version of a table to any other by their differences. */
export class SortedList {
  ids: readonly RowId[] = []
  private members = new Map<RowId, Entry>()
  /** What the list was made from. Missing at first, and after a test or a comparison has thrown halfway. */
  private basis?: { root: Trie<Entry>; test?: Test; compare?: Compare }

  entryOf = (id: RowId): Entry => this.members.get(id)!

  follow(root: Trie<Entry>, test?: Test, compare?: Compare): this {
    const basis = this.basis?.test === test ? this.basis : undefined
    this.basis = undefined
    if (!basis) this.members = new Map()
    const { members } = this
    const order: Order = compare ? (a, b) => compare(a.row, b.row) || byRank(a, b) : byRank
    const leaving: Entry[] = []
    const arriving: Entry[] = []
    compareTries(basis?.root, root, (old, entry) => {
      const wasIn = old && members.has(old.id)
      const isIn = entry && (old?.row === entry.row ? wasIn : !test || test(entry.row))
      // Most edits leave a row where it is, and then the ids are not copied.
      if (wasIn && isIn && !order(old, entry)) return void members.set(entry.id, entry)
      if (wasIn) leaving.push(old)
      if (isIn) arriving.push(entry)
    })

    const isSorted = basis && basis.compare === compare
    if (!isSorted || leaving.length || arriving.length) {
      const ids =
        isSorted && Math.max(leaving.length, arriving.length) <= FEW
          ? this.placeEach(leaving, arriving, order)
          : this.sortAll(basis ? this.ids : [], leaving, arriving, order)
      if (!haveSameItems(ids, this.ids)) this.ids = ids
    }
    this.basis = { root, test, compare }
    return this
  }

  private sortAll(ids: readonly RowId[], leaving: Entry[], arriving: Entry[], order: Order): RowId[] {
    for (const { id } of leaving) this.members.delete(id)
    const staying = ids.map(this.entryOf).filter(Boolean)
    for (const entry of arriving) this.members.set(entry.id, entry)
    return staying
      .concat(arriving)
      .sort(order)
      .map(({ id }) => id)
  }

  private placeEach(leaving: Entry[], arriving: Entry[], order: Order): RowId[] {
    const ids = this.ids.slice()
    const placeOf = (entry: Entry): number => {
      let [low, high] = [0, ids.length]
      while (low < high) {
        const middle = (low + high) >>> 1
        if (order(this.entryOf(ids[middle]!), entry) < 0) low = middle + 1
        else high = middle
      }
      return low
    }
    for (const entry of leaving) {
      const at = placeOf(entry)
      // A comparison that contradicts itself, as with NaN, may misplace a row, but must not lose track of it.
      ids.splice(ids[at] === entry.id ? at : ids.indexOf(entry.id), 1)
      this.members.delete(entry.id)
    }
    for (const entry of arriving) {
      ids.splice(placeOf(entry), 0, entry.id)
      this.members.set(entry.id, entry)
    }
    return ids
  }
}
