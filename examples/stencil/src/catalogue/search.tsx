import type { Result, Search } from '@rx-facade/example-facades/catalogue/search'
import type { Status } from '@rx-facade/example-facades/catalogue/status'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, h, Host, Prop, State } from '@stencil/core'
import { StatusLine } from './status-line'
import { Tile } from './tile'

@Component({ tag: 'stencil-search' })
export class SearchView {
  @Prop() search!: Search
  @State() text!: string
  @State() items!: Result[]
  @State() status!: Status

  componentWillLoad() {
    const { text, items, status } = this.search
    componentUtil(this).bind({ text, items, status })
  }

  render() {
    const { search, text, items, status } = this
    return (
      <Host>
        <form role="search" onSubmit={search.submit}>
          <label>
            Name, symbol or family
            <input type="search" autocomplete="off" value={text} onInput={search.type} />
          </label>
        </form>
        <StatusLine status={status} retry={search.retry} />
        <ul class="results" aria-label="Results">
          {items.map((item) => (
            <li key={item.number}>
              <a href={item.href}>
                <Tile item={item} />
              </a>
            </li>
          ))}
        </ul>
      </Host>
    )
  }
}
