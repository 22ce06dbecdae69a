import { connect, createEvent, createVoidEvent, defineFacade, derive, type FacadeOf } from '@rx-facade/js'
import { groupBy } from '@rx-facade/js/entities'
import { map, merge } from 'rxjs'
import { comparisonFor, NO_FILTER, testFor, type Filter } from './criteria'
import { STATUSES, type IssueId, type Issues } from './issue'

export interface ListState {
  filter: Filter
  sort: string
  /** The rows to show, in order. */
  ids: readonly IssueId[]
  selectedId?: IssueId
}

export interface Tab {
  status: Filter['status']
  count: number
  isChosen: boolean
}

export type List = FacadeOf<typeof listFacade>

/** The selected row keeps its place when a change filters it out or deletes it, until the user moves on. */
function keepSelected({ ids, selectedId }: ListState, matches: readonly IssueId[]): Partial<ListState> {
  if (selectedId === undefined || matches.includes(selectedId)) return { ids: matches }
  // A new issue that the filter would hide goes first.
  const index = Math.max(0, ids.indexOf(selectedId))
  return { ids: [...matches.slice(0, index), selectedId, ...matches.slice(index)] }
}

function moveSelection({ ids, selectedId }: ListState, rows: number): Partial<ListState> {
  const index = ids.findIndex((id) => id === selectedId) + rows
  return { selectedId: ids[Math.max(0, Math.min(index, ids.length - 1))] }
}

function selectNeighbour({ ids, selectedId }: ListState, id: IssueId): Partial<ListState> | null {
  const index = ids.indexOf(id)
  return id === selectedId ? { selectedId: ids[index + 1] ?? ids[index - 1] } : null
}

/** Which issues are listed, in what order, and which one is selected. */
export const listFacade = defineFacade({
  name: 'list',
  initial: (): ListState => ({ filter: NO_FILTER, sort: 'Priority', ids: [] }),
  setup({ state, run }, { issues }: { issues: Issues }) {
    const searched = createEvent((text: string) => ({ text }))
    const statusChosen = createEvent((status: Filter['status']) => ({ status }))
    const cleared = createVoidEvent()
    const sorted = createEvent<string>()
    const selected = createEvent<IssueId | undefined>()
    const moved = createEvent<number>()
    const left = createEvent<IssueId>()

    const filter = state.select('filter')
    const sort = state.select('sort')
    const selectedId = state.select('selectedId')
    const matches = issues.where(filter.select(testFor), sort.select(comparisonFor))
    const byStatus = groupBy(issues, (issue) => issue.status)
    const filterChanges$ = merge(searched.$, statusChosen.$, cleared.$.pipe(map(() => NO_FILTER)))

    run(
      connect(state, filterChanges$, ({ filter }, change) => ({
        filter: { ...filter, ...change },
        selectedId: undefined,
      })),
      connect(state, sorted.$, (_, sort) => ({ sort, selectedId: undefined })),
      connect(state, 'selectedId', selected.$),
      connect(state, moved.$, moveSelection),
      connect(state, left.$, selectNeighbour),
      connect(state, merge(matches, selectedId).pipe(map(matches.get)), keepSelected),
    )

    function tabFor(status: Tab['status']) {
      const count = status === 'all' ? issues.size : byStatus.size(status)
      return derive([count, filter], (count, chosen): Tab => ({
        status,
        count,
        isChosen: status === chosen.status,
      }))
    }

    return {
      filter,
      sort,
      selectedId,
      ids: state.select('ids'),
      matchCount: matches.select('length'),
      tabs: derive([tabFor('all'), ...STATUSES.map(tabFor)], (...tabs): Tab[] => tabs),
      search: searched.handler,
      showStatus: statusChosen.handler,
      clearFilter: cleared.handler,
      sortBy: sorted.handler,
      select: selected.handler,
      /** Moves the selection by a number of rows, or as far as it can. */
      move: moved.handler,
      moved$: moved.$,
      /** If this row is selected, selects the one next to it. */
      leave: left.handler,
    }
  },
})
