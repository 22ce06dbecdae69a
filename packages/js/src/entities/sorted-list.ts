import type { Row } from './rows'
import { byRank, type Entry } from './table'
import { compareTries, type Trie } from './trie'
import type { RowId } from './types'

export type Test = (row: Row) => unknown
export type Compare = (a: Row, b: Row) => number
type Order = (a: Entry, b: Entry) => number

/** A row of the list, and its neighbours. The list is a ring, which one link without a row closes. */
interface Link extends Entry {
  row: Row
  rank: number
  previous: Link
  next: Link
}

/** Up to this many changes are made to a copy of the ids. For more, it is quicker to list them all anew. */
const FEW = 32

export function haveSameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a === b || a.length !== b.length) return a === b
  // A row that moves shifts all that it passes, so long strides find most differences at once.
  for (const stride of [64, 1])
    for (let at = 0; at < a.length; at += stride) if (a[at] !== b[at]) return false
  return true
}

/**
 * Rows that `compare` cannot tell apart stay in list order. A careless one, such as `a.n > b.n ? 1 : -1`, has no
 * answer for them. It shows by not giving 0 for a row and itself, and is then asked both ways round.
 */
function orderBy(compare?: Compare): Order {
  let isCareless: boolean | undefined
  if (!compare) return byRank
  return (a, b) => {
    const result = compare(a.row, b.row)
    isCareless ??= compare(a.row, a.row) !== 0
    return (isCareless || !result ? result - compare(b.row, a.row) : result) || byRank(a, b)
  }
}

/** False only if both ways of asking agree that they are not. */
const areInOrder = (a: Entry, b: Entry, order: Order): boolean =>
  !a.row || !b.row || order(a, b) < 0 || order(b, a) > 0

function join(previous: Link, next: Link): void {
  previous.next = next
  next.previous = previous
}

/**
 * The rows that pass a test, in order. It gets from any version of a table to any other by their differences.
 *
 * A comparison may contradict itself, as when a field is missing and gives NaN. Neighbours are kept in order even
 * then, so the whole list is in order as soon as the contradiction has gone.
 */
export class SortedList {
  ids: readonly RowId[] = []
  private readonly links = new Map<RowId, Link>()
  private readonly ends = {} as Link
  /** What the list was made from. Missing at first, and after a test or a comparison has thrown halfway. */
  private basis?: { root: Trie<Entry>; test?: Test; compare?: Compare }

  list<T>(pick: (entry: Entry) => T): T[] {
    const items = new Array<T>(this.links.size)
    for (let link = this.ends.next, at = 0; link.row; link = link.next) items[at++] = pick(link)
    return items
  }

  follow(root: Trie<Entry>, test?: Test, compare?: Compare): this {
    const { links } = this
    const basis = this.basis?.test === test ? this.basis : undefined
    this.basis = undefined
    if (!basis) this.clear()
    const order = orderBy(compare)
    let isSorted = !!basis && basis.compare === compare
    const leaving: Link[] = []
    let arriving: Entry[] = []
    compareTries(basis?.root, root, (id, entry, old) => {
      const link = old && links.get(id)
      const isIn = entry && (old?.row === entry.row ? link : !test || test(entry.row))
      // Most edits leave a row where it is, and then the ids are not copied.
      if (link && isIn && areInOrder(link.previous, entry, order) && areInOrder(entry, link.next, order)) {
        link.row = entry.row
        link.rank = entry.rank
        return
      }
      if (link) leaving.push(link)
      if (isIn) arriving.push(entry)
    })

    if (!isSorted || leaving.length || arriving.length) {
      let ids = isSorted && Math.max(leaving.length, arriving.length) <= FEW ? this.ids.slice() : undefined
      for (const link of leaving) {
        this.remove(link, order, ids)
        isSorted &&= areInOrder(link.previous, link.next, order)
      }
      if (!isSorted) {
        arriving = this.list((entry) => entry).concat(arriving)
        this.clear()
        ids = undefined
      }
      const next = this.add(arriving.sort(order), order, ids)
      if (!haveSameItems(next, this.ids)) this.ids = next
    }
    this.basis = { root, test, compare }
    return this
  }

  private clear(): void {
    this.links.clear()
    join(this.ends, this.ends)
  }

  /** By binary search: where `entry` belongs, at `low` or after. */
  private placeOf(entry: Entry, order: Order, ids: readonly RowId[], low = 0): number {
    for (let high = ids.length; low < high;) {
      const middle = (low + high) >>> 1
      if (order(this.links.get(ids[middle]!)!, entry) < 0) low = middle + 1
      else high = middle
    }
    return low
  }

  private remove(link: Link, order: Order, ids?: RowId[]): void {
    const { id, previous, next } = link
    if (ids) {
      const at = this.placeOf(link, order, ids)
      // The search can go astray if the comparison contradicts itself.
      ids.splice(ids[at] === id ? at : ids.indexOf(id), 1)
    }
    join(previous, next)
    this.links.delete(id)
  }

  /** Adds sorted entries, also to `copy` if there is one. Returns all the ids. */
  private add(entries: readonly Entry[], order: Order, copy?: RowId[]): RowId[] {
    const listIds = (): RowId[] => this.list(({ id }) => id)
    const ids = copy || listIds()
    let at = 0
    for (const entry of entries) {
      at = this.placeOf(entry, order, ids, at)
      const next = at < ids.length ? this.links.get(ids[at]!)! : this.ends
      const { id, row, rank } = entry
      const link = { id, row, rank, previous: next.previous, next }
      join(link.previous, link)
      join(link, next)
      this.links.set(id, link)
      copy?.splice(at++, 0, id)
    }
    return copy || listIds()
  }
}
