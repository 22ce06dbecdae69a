import { derive, selectByKey, type ReadOnlyState, type State } from '@rx-facade/js'
import { isView } from '../core/state/view'
import { asState, type ValueOrState } from '../shared/as-state'
import { assertWritable } from '../shared/pick'
import { followId } from './follow-id'
import { nestRow } from './nest-row'
import { optimisticChange, optimisticPatch } from './optimistic'
import { assertFunction, assertId, describeValue, type Row } from './rows'
import { haveSameItems, SortedList, type Compare, type Test } from './sorted-list'
import { createStore, type Store } from './store'
import { compareTries, findItem } from './trie'
import type { Collection, CollectionOptions, Entities, RowId } from './types'

/** Holds a function, so that what proxies a collection in depth stops here. */
const STORE = /* @__PURE__ */ Symbol()

export function storeOf(list: unknown, caller: string): Store {
  const getStore = Object(list)[STORE]
  if (getStore) return getStore()
  throw new TypeError(`${caller} needs what collection() returns, but got ${describeValue(list)}.`)
}

export const asFunctionState = <T>(given: ValueOrState<T>, name: string, caller: string): ReadOnlyState<T> =>
  asState(given, (value) => assertFunction(value, name, caller))

export const asComparisonState = (
  given: ValueOrState<Compare | undefined>,
  caller: string,
): ReadOnlyState<Compare | undefined> =>
  asState(given, (value) => value === undefined || assertFunction(value, 'compare', caller))

/**
 * Reads and writes the {@link entities} that a state holds. An edit costs the same however many rows there are, and
 * visits only the subscribers of its row. Make one for a state, and share it: it alone shows its pending edits.
 *
 * @example
 * const issues = collection(state.nest('issues'))
 * issues.update(7, { title: 'Mend the roof' })
 */
export function collection<Row, Id extends RowId, Patch>(
  state: State<Entities<Row, Id>, Patch>,
  options?: CollectionOptions<Row>,
): Collection<Row, Id>
export function collection(state: State<unknown>, { isStale }: CollectionOptions<Row> = {}): unknown {
  assertWritable(state, 'collection()')
  if (isStale) assertFunction(isStale, 'isStale', 'collection()')
  const store = createStore(state, isStale)
  const { shown, inListOrder } = store
  const selectIsPending = selectByKey(
    store.pending.state,
    (rows, id: RowId) => (findItem(rows, id) || { edits: [] }).edits.some(({ isWritten }) => !isWritten),
    compareTries,
  )

  return {
    ...store.writers,
    [STORE]: () => store,
    ids: shown.select((table) => inListOrder(table).ids, haveSameItems),
    size: shown.select('size'),
    all: shown.select((table) => inListOrder(table).list(({ row }) => row), haveSameItems),

    row(id: unknown) {
      if (isView(id)) return followId(store, id)
      assertId(id, 'row()')
      return store.selectRow(id)
    },

    nest: (id: RowId) => nestRow(store, id),

    isPending(id: unknown) {
      assertId(id, 'isPending()')
      return selectIsPending(id)
    },

    where(test: ValueOrState<Test>, compare: ValueOrState<Compare | undefined>) {
      const list = new SortedList()
      return derive(
        [shown, asFunctionState(test, 'test', 'where()'), asComparisonState(compare, 'where()')],
        ({ root }, test, compare) => list.follow(root, test, compare).ids,
        haveSameItems,
      )
    },

    optimistic: (changeOrId: unknown, ...args: [never, never, unknown]) =>
      typeof changeOrId === 'function'
        ? optimisticChange(store, changeOrId as () => void, args[0], args[1])
        : optimisticPatch(store, changeOrId, ...args),
  }
}
