import { createApi } from '@rx-facade/example-facades/invoices/api'
import { invoicesFacade, type Invoices } from '@rx-facade/example-facades/invoices/app'
import { createScope } from '@rx-facade/js'
import { EMPTY, filter, skip, switchMap } from 'rxjs'
import { lineFocus } from './line-focus'
import { undoKeys } from './undo-keys'

/** Lets `render` show the app, and does what concerns the whole document, whatever the view. */
export function mountInvoices(basePath: string, render: (main: HTMLElement, app: Invoices) => void): void {
  const app = invoicesFacade.create({ deps: { api: createApi(), basePath } })
  const main = document.body.appendChild(document.createElement('main'))

  const scope = createScope()
  scope.subscribe(app.title, (title) => (document.title = `${title} · Ledger`))
  // After a move, the keyboard and the screen reader start again from the heading.
  const moved$ = app.page.pipe(
    filter((page) => page !== 'starting'),
    skip(1),
  )
  scope.subscribe(moved$, () => main.querySelector('h1')?.focus())
  scope.justSubscribe(
    lineFocus(main),
    // The list's search box keeps the browser's own undo.
    app.page.pipe(switchMap((page) => (page === 'editor' ? undoKeys(app.editor.history) : EMPTY))),
  )
  render(main, app)
}
