import type { Catalogue, Link, Page } from '@rx-facade/example-facades/catalogue/app'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, h, Host, Prop, State } from '@stencil/core'

@Component({ tag: 'stencil-catalogue' })
export class CatalogueApp {
  /** Set once, before the element is attached. */
  @Prop() app!: Catalogue
  @State() page!: Page
  @State() heading!: string
  @State() links!: Link[]
  @State() problem!: string

  componentWillLoad() {
    const { features$, page, title, links, session } = this.app
    const component = componentUtil(this)
    component.justSubscribe(features$)
    component.bind({ page, heading: title, links, problem: session.problem })
  }

  render() {
    const { app, page, heading, links, problem } = this
    return (
      <Host>
        <nav aria-label="Catalogue">
          {links.map(({ label, href, isCurrent }) => (
            <a key={href} href={href} aria-current={isCurrent ? 'page' : 'false'}>
              {label}
            </a>
          ))}
        </nav>
        <main>
          <p role="alert">{problem}</p>
          <h1 tabindex="-1">{heading}</h1>
          {page === 'search' && <stencil-search search={app.search} />}
          {page === 'detail' && <stencil-detail detail={app.detail} />}
          {page === 'compare' && <stencil-compare compare={app.compare} />}
          {page === 'settings' && <stencil-settings session={app.session} upload={app.upload} />}
          {page === 'login' && <stencil-login login={app.login} />}
          {page === 'notFound' && <p>The catalogue has nothing at this address.</p>}
        </main>
      </Host>
    )
  }
}
