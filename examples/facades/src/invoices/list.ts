import { connect, createVoidEvent, defineFacade, derive, type FacadeOf } from '@rx-facade/js'
import { createForm } from '@rx-facade/js/form'
import { resource, type Resource } from '@rx-facade/js/resource'
import { syncQuery } from '@rx-facade/js/router'
import type { Api } from './api'
import { formatCents, type Invoice } from './invoice'
import type { AppRouter } from './routes'

interface Deps {
  api: Api
  router: AppRouter
}

export interface Filter {
  search: string
  unpaid: boolean
}

export interface ListState {
  filter: Filter
  invoices: Resource<Invoice[]>
}

export type InvoiceRow = Invoice & { total: string }
export type List = FacadeOf<typeof listFacade>

function matches({ number, customer, isPaid }: Invoice, { search, unpaid }: Filter): boolean {
  return !(unpaid && isPaid) && `${number} ${customer}`.toLowerCase().includes(search.trim().toLowerCase())
}

function describe({ status }: Resource<Invoice[]>, { length }: InvoiceRow[]): string {
  if (status === 'error') return 'The invoices could not be loaded.'
  if (status !== 'success') return 'Loading…'
  return length === 1 ? '1 invoice' : `${length || 'No'} invoices`
}

/** Loads the invoices on each arrival at the list, and keeps the filter in the URL. */
export const listFacade = defineFacade({
  name: 'list',
  initial: (): ListState => ({ filter: { search: '', unpaid: false }, invoices: { status: 'idle' } }),
  setup({ state, run }, { api, router }: Deps) {
    const filter = state.nest('filter')
    const invoices = state.select('invoices')
    const form = createForm(filter)
    const retried = createVoidEvent()
    const loaded$ = router.route
      .select('name')
      .pipe(resource(api.list, { when: (page) => page === 'list', reload: retried.$ }))

    run(
      form.features$,
      syncQuery(filter, router, { route: 'list', pick: ['search', 'unpaid'], push: ['unpaid'] }),
      connect(state, 'invoices', loaded$),
    )

    const rows = derive([invoices, filter], ({ data = [] }, wanted): InvoiceRow[] =>
      data.filter((row) => matches(row, wanted)).map((row) => ({ ...row, total: formatCents(row.cents) })),
    )
    return {
      form,
      rows,
      summary: derive([invoices, rows], describe),
      canRetry: invoices.select(({ status }) => status === 'error'),
      retry: retried.handler,
    }
  },
})
