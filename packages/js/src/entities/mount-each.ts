import {
  defineFacade,
  handleError,
  type Facade,
  type FacadeBase,
  type FacadeDefinition,
  type ReadOnlyState,
} from '@rx-facade/js'
import { Observable } from 'rxjs'
import { freshDefaults } from '../core/facade/fresh-defaults'
import { instantiators } from '../core/facade/instantiators'
import { storeOf } from './collection'
import { nestRow } from './nest-row'
import { byRank, rowIn, type Entry, type Table } from './table'
import { compareTries, type Trie } from './trie'
import type { Collection, RowFacades, RowId } from './types'

interface Child {
  facade: FacadeBase<unknown>
  stop?: () => void
}

/**
 * Runs one facade for each row of a collection, with that row as its state, while `features$` is subscribed. A child
 * starts when its row comes, and stops before it could hear of its removal.
 *
 * @example
 * const editors = mountEach(issues, editor)
 * run(editors.features$)
 * editors.get(7)?.rename('Mend the roof')
 */
export function mountEach<Row extends ChildState, Id extends RowId, ChildState, Api, Deps>(
  list: Collection<Row, Id>,
  definition: FacadeDefinition<ChildState, Api, Deps>,
  ...deps: undefined extends Deps ? [deps?: Deps] : [deps: Deps]
): RowFacades<Facade<ChildState, Api>, Id>
export function mountEach(list: unknown, definition: { initial(): unknown }, deps?: unknown): unknown {
  const store = storeOf(list, 'mountEach()')
  const instantiate = instantiators.get(definition)
  if (!instantiate) throw new TypeError('mountEach() can mount only what defineFacade() returns.')
  const { idKey } = store.read()
  const children = new Map<RowId, Child>()
  // A facade of its own, for its `run` and its `features$`.
  const { run, features$ } = defineFacade({
    name: 'mountEach',
    initial() {},
    setup: ({ run }) => ({ run }),
  }).create()

  /** A child outlasts a pending removal, whose request may be its own, and may be refused. */
  function dropIfGone(id: RowId): void {
    if (rowIn(store.read(), id) || rowIn(store.shown.get(), id)) return
    const child = children.get(id)
    children.delete(id)
    child?.stop?.()
  }

  /** Makes the child on demand, because a view may ask for it before the features have heard of its row. */
  function get(id: RowId): FacadeBase<unknown> | undefined {
    const row = rowIn(store.shown.get(), id)
    if (!row) return
    let child = children.get(id)
    if (!child) {
      // The child's `initial` may name only some of the row's fields, and a reset must not lose the others.
      const createDefaults = (): unknown => ({
        ...rowIn(store.shown.get(), id),
        ...(definition.initial() as object),
        [idKey]: id,
      })
      const defaults = freshDefaults(createDefaults, row)
      children.set(id, (child = { facade: instantiate!(nestRow(store, id, defaults), deps) }))
      // For a row that leaves unannounced: in a batch that fails, or while the features are stopped.
      const dropped$ = new Observable(() => store.selectRow(id).subscribe((row) => row || dropIfGone(id)))
      child.stop = run(dropped$, child.facade.features$)
    }
    return child.facade
  }

  /** Drops the children of the rows that leave a table. It hears of that before the subscribers of any row or view. */
  const follow = (table: ReadOnlyState<Table>, onAdded?: (entry: Entry) => void): Observable<never> =>
    new Observable(() => {
      let heard: Trie<Entry>
      return table.subscribe(({ root }) => {
        const added: Entry[] = []
        compareTries(heard, root, (id, entry, old) => (entry ? old || added.push(entry) : dropIfGone(id)))
        heard = root
        if (onAdded) added.sort(byRank).forEach(onAdded)
      })
    })

  function start({ id }: Entry): void {
    try {
      get(id)
    } catch (error) {
      handleError(error)
    }
  }

  run(follow(store.state.select(store.tableIn)), follow(store.shown, start))

  return { features$, get }
}
