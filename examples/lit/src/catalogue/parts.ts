import type { Item } from '@rx-facade/example-facades/catalogue/api'
import type { Detail } from '@rx-facade/example-facades/catalogue/detail'
import type { Status } from '@rx-facade/example-facades/catalogue/status'
import type { ReadOnlyState } from '@rx-facade/js'
import { observe } from '@rx-facade/js/lit'
import { html } from 'lit'
import { createRef, ref } from 'lit/directives/ref.js'

/** A live region. It takes the focus from its button, which is about to be hidden. */
export function statusLine(status: ReadOnlyState<Status>, retry?: () => void) {
  const line = createRef<HTMLElement>()
  const tryAgain = () => {
    line.value?.focus()
    retry?.()
  }
  return html`
    <div class="status" data-tone=${observe(status.select('tone'))}>
      <p role="status" tabindex="-1" ${ref(line)}>${observe(status.select('text'))}</p>
      <button type="button" ?hidden=${observe(status.select((now) => !now.canRetry))} @click=${tryAgain}>
        Try again
      </button>
    </div>
  `
}

export const tile = (item: Item) => html`
  <span class="tile" data-family=${item.family}>
    <span class="number">${item.number}</span> <span class="symbol">${item.symbol}</span>
    <span class="name">${item.name}</span>
  </span>
`

const card = (item?: Item) =>
  item &&
  html`
    <article class="card">
      ${tile(item)}
      <div>
        <p>${item.note}</p>
        <dl>
          <dt>Family</dt>
          <dd>${item.family}</dd>
          <dt>Atomic mass</dt>
          <dd>${item.mass}</dd>
        </dl>
      </div>
    </article>
  `

export const detailView = (detail: Detail) => html`
  ${statusLine(detail.status, detail.retry)} ${observe(detail.item.select(card))}
`
