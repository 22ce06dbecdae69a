import { derive, type ReadOnlyState } from '@rx-facade/js'
import type { ValueOrState } from '../shared/as-state'
import { asComparisonState, asFunctionState, storeOf } from './collection'
import { describeValue, isId, type Row } from './rows'
import { haveSameItems, SortedList, type Compare } from './sorted-list'
import { selectRowsOf } from './store'
import { sumOver, type ValueOf } from './sum'
import { emptyTable, rowIn, TableBuilder, type Entry, type Table } from './table'
import { compareTries, type Trie } from './trie'
import type { Collection, Groups, RowId } from './types'

type KeyOf = (row: Row) => unknown

interface Grouped {
  root?: Trie<Entry>
  keyOf: KeyOf
  /** The key of each row that has one. */
  keys: Map<RowId, RowId>
  /** A table whose ids are the keys, and whose rows are tables. Its ranks are all 0, which sorts it by key. */
  groups: Table
}

const NO_ROWS = /* @__PURE__ */ emptyTable('')

function assertKey(key: unknown): asserts key is RowId {
  if (isId(key)) return
  throw new TypeError(`groupBy() needs a string or a finite number as key, but got ${describeValue(key)}.`)
}

/** The groups of `next`, from its differences to the table that was grouped last. */
function regroup({ root, keyOf, keys, groups }: Grouped, next: Table): Grouped {
  const changed = new Map<RowId, TableBuilder>()
  function groupOf(key: RowId): TableBuilder {
    if (!changed.has(key))
      changed.set(key, new TableBuilder((rowIn(groups, key) as Table | undefined) || NO_ROWS))
    return changed.get(key)!
  }
  compareTries(root, next.root, (id, entry, old) => {
    const oldKey = old && keys.get(id)
    const key = old?.row === entry?.row ? oldKey : entry && keyOf(entry.row)
    if (oldKey !== undefined && oldKey !== key) groupOf(oldKey).put(id, undefined)
    if (key == null) return keys.delete(id)
    assertKey(key)
    keys.set(id, key)
    groupOf(key).put(id, entry)
  })
  const all = new TableBuilder(groups)
  changed.forEach(({ table }, id) =>
    all.put(id, table.size ? { id, row: table as never, rank: 0 } : undefined),
  )
  return { root: next.root, keyOf, keys, groups: all.table }
}

/**
 * Sorts the rows of a collection into groups, pending changes included. An edit visits only the groups of its row.
 * `keyOf` gives a string or a number, or `undefined` to leave the row out. `compare` sorts each group's ids. Both
 * must be pure, and may be a state that holds the function.
 *
 * @example
 * const byStatus = groupBy(issues, ({ status }) => status)
 * byStatus.size('done').subscribe(show)
 */
export function groupBy<Row, Id extends RowId, Key extends string | number>(
  list: Collection<Row, Id>,
  keyOf: ValueOrState<(row: Row) => Key | null | undefined>,
  compare?: ValueOrState<((a: Row, b: Row) => number) | undefined>,
): Groups<Row, Key, Id>
export function groupBy(
  list: unknown,
  keyOf: ValueOrState<KeyOf>,
  compare?: ValueOrState<Compare | undefined>,
): unknown {
  const caller = 'groupBy()'
  const { shown } = storeOf(list, caller)
  const comparisons = asComparisonState(compare, caller)
  /** Missing at first, and after `keyOf` has thrown halfway. */
  let last: Grouped | undefined
  const groups = derive([shown, asFunctionState(keyOf, 'keyOf', caller)], (table, keyOf) => {
    const before = last?.keyOf === keyOf ? last : { keyOf, keys: new Map(), groups: NO_ROWS }
    last = undefined
    last = regroup(before, table)
    return last.groups
  })
  const selectGroup = selectRowsOf(groups)
  function group(key: unknown): ReadOnlyState<Table | undefined> {
    assertKey(key)
    return selectGroup(key) as never
  }
  const keys = new SortedList()

  return {
    keys: groups.select(({ root }) => keys.follow(root).ids, haveSameItems),
    size: (key: unknown) => group(key).select((table) => table?.size ?? 0),
    sum: (key: unknown, valueOf: ValueOrState<ValueOf>) => sumOver(group(key), valueOf),
    ids(key: unknown) {
      const list = new SortedList()
      const listIds = (table: Table | undefined, compare?: Compare): unknown[] =>
        list.follow(table?.root, undefined, compare).ids as unknown[]
      return derive([group(key), comparisons], listIds, haveSameItems)
    },
  }
}
