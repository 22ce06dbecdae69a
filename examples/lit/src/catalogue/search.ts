import type { Result, Search } from '@rx-facade/example-facades/catalogue/search'
import { observe } from '@rx-facade/js/lit'
import { html } from 'lit'
import { repeat } from 'lit/directives/repeat.js'
import { statusLine, tile } from './parts'

const results = (items: Result[]) =>
  repeat(
    items,
    (item) => item.number,
    (item) => html`<li><a href=${item.href}>${tile(item)}</a></li>`,
  )

export const searchView = (search: Search) => html`
  <form role="search" @submit=${search.submit}>
    <label>
      Name, symbol or family
      <input type="search" autocomplete="off" .value=${observe(search.text)} @input=${search.type} />
    </label>
  </form>
  ${statusLine(search.status, search.retry)}
  <ul class="results" aria-label="Results">
    ${observe(search.items.select(results))}
  </ul>
`
