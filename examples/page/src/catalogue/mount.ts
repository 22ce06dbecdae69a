import { catalogueFacade } from '@rx-facade/example-facades/catalogue/app'
import { createScope } from '@rx-facade/js'
import { filter, fromEvent } from 'rxjs'

/** Shows the catalogue in the element `tag`, and does what concerns the whole document, whatever the view. */
export function mountCatalogue(tag: string, basePath: string) {
  const app = catalogueFacade.create({ deps: { basePath, confirm } })
  const view = Object.assign(document.createElement(tag), { app })
  document.body.append(view)

  const scope = createScope()
  scope.subscribe(app.title, (title) => (document.title = `${title} · Elements`))
  // After a move, the keyboard and the screen reader start again from the heading.
  scope.subscribe(app.moved$, () => view.querySelector('h1')?.focus())
  // No guard is asked about a reload or another site, so the browser asks.
  const leavingText$ = fromEvent(window, 'beforeunload').pipe(filter(app.login.holdsText.get))
  scope.subscribe(leavingText$, (event) => event.preventDefault())
}
