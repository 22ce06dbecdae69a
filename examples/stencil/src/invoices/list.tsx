import type { InvoiceRow, List } from '@rx-facade/example-facades/invoices/list'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, h, Host, Prop, State } from '@stencil/core'

@Component({ tag: 'stencil-invoice-list' })
export class InvoiceList {
  @Prop() list!: List
  @State() rows!: InvoiceRow[]
  @State() summary!: string
  @State() canRetry!: boolean

  componentWillLoad() {
    const { rows, summary, canRetry } = this.list
    componentUtil(this).bind({ rows, summary, canRetry })
  }

  render() {
    const { form, retry } = this.list
    return (
      <Host>
        <div class="filter" role="search">
          <label>
            Customer or number
            <input type="search" autocomplete="off" ref={form.field('search').ref} />
          </label>
          <label class="check">
            <input type="checkbox" ref={form.field('unpaid').ref} />
            Unpaid only
          </label>
        </div>
        <div class="summary">
          <p role="status">{this.summary}</p>
          {this.canRetry && <button onClick={retry}>Try again</button>}
        </div>
        <ul class="invoices" aria-label="Invoices">
          {this.rows.map(({ number, customer, due, total, isPaid }) => (
            <li key={number}>
              <strong>{customer}</strong>
              <span class="details">
                No. {number}, due {due}
              </span>
              <span class={isPaid ? 'badge paid' : 'badge'}>{isPaid ? 'Paid' : 'Unpaid'}</span>
              <span class="amount">{total}</span>
            </li>
          ))}
        </ul>
      </Host>
    )
  }
}
