import type { Board } from '@rx-facade/example-facades/board/board'
import { boardInput } from '@rx-facade/example-facades/board/dom-input'
import { HINT, placeholderFor, SHORTCUTS, type Placeholder } from '@rx-facade/example-facades/board/wording'
import { componentUtil, observe } from '@rx-facade/js/lit'
import { html, LitElement } from 'lit'
import { customElement, property } from 'lit/decorators.js'
import { detailView } from './detail'
import './grid'
import { composerView, connectionView, toolbarView } from './toolbar'

const placeholderView = (placeholder?: Placeholder) =>
  placeholder &&
  html`
    <h2>${placeholder.title}</h2>
    <p>${placeholder.text}</p>
    ${placeholder.action && html`<button data-returns-focus @click=${placeholder.action.run}>${placeholder.action.label}</button>`}
  `

const noticesView = (notices: string[], board: Board) => html`
  <div role="alert">${notices.map((text) => html`<p>${text}</p>`)}</div>
  <button data-returns-focus ?hidden=${!notices.length} @click=${board.notices.dismiss}>Dismiss</button>
`

@customElement('lit-board')
export class BoardApp extends LitElement {
  /** Set once, before the element is attached. */
  @property({ attribute: false }) board!: Board

  protected override willUpdate() {
    if (!this.hasUpdated)
      componentUtil(this).justSubscribe(this.board.features$, boardInput(this, this.board))
  }

  // No shadow root, so that the page's stylesheet applies.
  protected override createRenderRoot() {
    return this
  }

  protected override render() {
    const { board } = this
    return html`
      <div class="heading">
        <h1>Issues</h1>
        ${composerView(board.composer)}
        <div class="connection">
          ${observe(board.feed.state.select((now) => connectionView(now, board.feed)))}
        </div>
      </div>
      ${toolbarView(board.list)}
      <div class="panes">
        <div class="list" data-phase=${observe(board.phase)}>
          <lit-issue-grid
            class="grid"
            role="grid"
            tabindex="0"
            aria-label="Issues"
            .board=${board}
          ></lit-issue-grid>
          <div class="placeholder" aria-live="polite">
            ${observe(board.phase.select((phase) => placeholderView(placeholderFor(phase, board))))}
          </div>
          <div class="notices">
            ${observe(board.notices.texts.select((notices) => noticesView(notices, board)))}
          </div>
        </div>
        ${observe(board.openId.select((id) => id && detailView(id, board)))}
      </div>
      <footer>
        ${SHORTCUTS.map(([keys, action]) => html`<span><kbd>${keys}</kbd> ${action}</span>`)}
        <span class="hint">${HINT}</span>
      </footer>
    `
  }
}
