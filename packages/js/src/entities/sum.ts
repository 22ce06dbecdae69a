import { derive, type ReadOnlyState } from '@rx-facade/js'
import type { ValueOrState } from '../shared/as-state'
import { asFunctionState, storeOf } from './collection'
import { ExactSum } from './exact-sum'
import type { Row } from './rows'
import type { Entry, Table } from './table'
import { compareTries, type Trie } from './trie'
import type { Collection, RowId } from './types'

export type ValueOf = (row: Row) => number

interface Summed {
  root?: Trie<Entry>
  valueOf: ValueOf
  terms: Map<RowId, number>
  sum: ExactSum
}

/** The sum over a table, which follows it by its differences. */
export function sumOver(
  table: ReadOnlyState<Table | undefined>,
  valueOf: ValueOrState<ValueOf>,
): ReadOnlyState<number> {
  /** Missing at first, and after `valueOf` has thrown halfway. */
  let last: Summed | undefined
  return derive([table, asFunctionState(valueOf, 'valueOf', 'sum()')], (table, valueOf) => {
    const summed: Summed =
      last?.valueOf === valueOf ? last : { valueOf, terms: new Map(), sum: new ExactSum() }
    const { terms, sum } = summed
    last = undefined
    compareTries(summed.root, table?.root, (id, entry, old) => {
      if (old?.row === entry?.row) return
      if (old) sum.add(terms.get(id)!, -1)
      if (!entry) return terms.delete(id)
      const term = +valueOf(entry.row)
      terms.set(id, term)
      sum.add(term, 1)
    })
    summed.root = table?.root
    last = summed
    return sum.total()
  })
}

/**
 * The sum of a number from each row, pending changes included. An edit costs the same however many rows there are,
 * and rounding errors do not pile up. `valueOf` must be pure, and may be a state that holds the function.
 *
 * @example
 * const total = sum(lines, ({ price, count }) => price * count)
 */
export function sum<Row, Id extends RowId>(
  list: Collection<Row, Id>,
  valueOf: ValueOrState<(row: Row) => number>,
): ReadOnlyState<number>
export function sum(list: unknown, valueOf: ValueOrState<ValueOf>): ReadOnlyState<number> {
  return sumOver(storeOf(list, 'sum()').shown, valueOf)
}
