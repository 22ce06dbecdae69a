import type { Invoices, Link, Page } from '@rx-facade/example-facades/invoices/app'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, h, Host, Prop, State } from '@stencil/core'

@Component({ tag: 'stencil-invoices' })
export class InvoicesApp {
  /** Set once, before the element is attached. */
  @Prop() app!: Invoices
  @State() page!: Page
  @State() heading!: string
  @State() link!: Link
  @State() notice!: string

  componentWillLoad() {
    const { features$, page, title, link, notice } = this.app
    componentUtil(this).justSubscribe(features$)
    componentUtil(this).bind({ page, heading: title, link, notice })
  }

  render() {
    const { app, page, heading, link, notice } = this
    return (
      <Host>
        <div class="heading">
          <h1 tabindex="-1">{heading}</h1>
          <a href={link.href}>{link.label}</a>
        </div>
        <p class="notice" role="status">
          {notice}
        </p>
        {page === 'list' && <stencil-invoice-list list={app.list} />}
        {page === 'editor' && <stencil-invoice-editor editor={app.editor} />}
      </Host>
    )
  }
}
