import type { Board } from '@rx-facade/example-facades/board/board'
import { gridLayout, NO_ROWS, rowElementId, type PlacedRow } from '@rx-facade/example-facades/board/dom-grid'
import { takeFocus, withValue } from '@rx-facade/example-facades/board/dom-input'
import type { Draft, Editor } from '@rx-facade/example-facades/board/editor'
import { MAX_TITLE_LENGTH, STATUSES } from '@rx-facade/example-facades/board/issue'
import { COLUMNS, NAMES } from '@rx-facade/example-facades/board/wording'
import { componentUtil } from '@rx-facade/js/lit'
import { html, LitElement } from 'lit'
import { customElement, property, state } from 'lit/decorators.js'
import { ref } from 'lit/directives/ref.js'
import { repeat } from 'lit/directives/repeat.js'
import { reuseKeys, type KeyedRow } from './reuse-keys'
import { issueCells } from './row'

const menuView = (value: string) => html`
  <div
    class="menu"
    role="listbox"
    tabindex="-1"
    aria-label="New status"
    aria-activedescendant="status-${value}"
    ${ref(takeFocus)}
  >
    ${STATUSES.map((status) => html`<div id="status-${status}" role="option" data-status=${status} aria-selected=${status === value}>${NAMES[status]}</div>`)}
  </div>
`

const editorView = ({ field, value }: Draft, top: number, editor: Editor) => html`
  <div
    id="editor"
    class="editor"
    style="top: ${top}px"
    @input=${withValue(editor.type)}
    @focusout=${editor.save}
  >
    ${
      field === 'title'
        ? html`<input
            class="title"
            aria-label="Title"
            maxlength=${MAX_TITLE_LENGTH}
            .value=${value}
            ${ref(takeFocus)}
          />`
        : menuView(value)
    }
  </div>
`

@customElement('lit-issue-grid')
export class IssueGrid extends LitElement {
  @property({ attribute: false }) board!: Board
  @state() layout = NO_ROWS
  @state() draft?: Draft
  private rows: KeyedRow[] = []

  protected override willUpdate() {
    const { board, layout } = this
    if (!this.hasUpdated)
      componentUtil(this).bind({ layout: gridLayout(this, board), draft: board.editor.draft })
    this.rows = reuseKeys(this.rows, layout.rows)
    this.setAttribute('aria-rowcount', `${layout.rowCount}`)
    if (layout.selected) this.setAttribute('aria-activedescendant', rowElementId(layout.selected.id))
    else this.removeAttribute('aria-activedescendant')
  }

  protected override createRenderRoot() {
    return this
  }

  protected override render() {
    const { board, draft, rows } = this
    const { selected } = this.layout
    const rowView = ({ id, position, top }: PlacedRow) => html`
      <div
        class="row"
        role="row"
        id=${rowElementId(id)}
        data-issue=${id}
        aria-rowindex=${position}
        aria-selected=${id === selected?.id}
        style="transform: translateY(${top}px)"
      >
        ${issueCells(id, board, id === draft?.id ? draft.field : undefined)}
      </div>
    `
    // The editor is not inside its row: a row that is sorted elsewhere is moved, which would take the focus away.
    return html`
      <div class="columns" role="row" aria-rowindex="1">
        ${COLUMNS.map(([name, heading]) => html`<span role="columnheader" class=${name}>${heading}</span>`)}
      </div>
      <div class="rows" role="rowgroup">
        ${repeat(
          rows,
          ({ key }) => key,
          ({ row }) => row && rowView(row),
        )}
      </div>
      ${draft && selected && editorView(draft, selected.top, board.editor)}
    `
  }
}
