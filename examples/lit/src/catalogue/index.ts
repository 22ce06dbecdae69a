import type { Catalogue, Link } from '@rx-facade/example-facades/catalogue/app'
import { componentUtil, observe } from '@rx-facade/js/lit'
import { html, LitElement } from 'lit'
import { customElement, property } from 'lit/decorators.js'
import { compareView } from './compare'
import { loginView } from './login'
import { detailView } from './parts'
import { searchView } from './search'
import { settingsView } from './settings'

const link = ({ label, href, isCurrent }: Link) =>
  html`<a href=${href} aria-current=${isCurrent ? 'page' : 'false'}>${label}</a>`

@customElement('lit-catalogue')
export class CatalogueApp extends LitElement {
  /** Set once, before the element is attached. */
  @property({ attribute: false }) app!: Catalogue

  protected override willUpdate() {
    if (!this.hasUpdated) componentUtil(this).justSubscribe(this.app.features$)
  }

  // No shadow root, so that the page's stylesheet applies.
  protected override createRenderRoot() {
    return this
  }

  protected override render() {
    const { app } = this
    const pages = {
      starting: () => undefined,
      search: () => searchView(app.search),
      detail: () => detailView(app.detail),
      compare: () => compareView(app.compare),
      settings: () => settingsView(app.session, app.upload),
      login: () => loginView(app.login),
      notFound: () => html`<p>The catalogue has nothing at this address.</p>`,
    }
    return html`
      <nav aria-label="Catalogue">${observe(app.links.select((links) => links.map(link)))}</nav>
      <main>
        <p role="alert">${observe(app.session.problem)}</p>
        <h1 tabindex="-1">${observe(app.title)}</h1>
        ${observe(app.page.select((name) => pages[name]()))}
      </main>
    `
  }
}
