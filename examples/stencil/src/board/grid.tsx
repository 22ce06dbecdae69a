import type { Board } from '@rx-facade/example-facades/board/board'
import { gridLayout, NO_ROWS, rowElementId } from '@rx-facade/example-facades/board/dom-grid'
import { takeFocus, withValue } from '@rx-facade/example-facades/board/dom-input'
import type { Draft, Editor } from '@rx-facade/example-facades/board/editor'
import { MAX_TITLE_LENGTH, STATUSES } from '@rx-facade/example-facades/board/issue'
import { COLUMNS, NAMES } from '@rx-facade/example-facades/board/wording'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, Element, h, Host, Prop, State } from '@stencil/core'
import { removeFirst } from './remove-first'

const Menu = ({ value }: { value: string }) => (
  <div
    class="menu"
    role="listbox"
    tabindex="-1"
    aria-label="New status"
    aria-activedescendant={`status-${value}`}
    ref={takeFocus}
  >
    {STATUSES.map((status) => (
      <div id={`status-${status}`} role="option" data-status={status} aria-selected={`${status === value}`}>
        {NAMES[status]}
      </div>
    ))}
  </div>
)

const EditorView = ({ draft, top, editor }: { draft: Draft; top: number; editor: Editor }) => (
  <div
    id="editor"
    class="editor"
    style={{ top: `${top}px` }}
    onInput={withValue(editor.type)}
    onFocusout={editor.save}
  >
    {draft.field === 'title' ? (
      <input
        class="title"
        aria-label="Title"
        maxlength={MAX_TITLE_LENGTH}
        value={draft.value}
        ref={takeFocus}
      />
    ) : (
      <Menu value={draft.value} />
    )}
  </div>
)

@Component({ tag: 'stencil-issue-grid' })
export class IssueGrid {
  @Element() element!: HTMLElement
  @Prop() board!: Board
  @State() layout = NO_ROWS
  @State() draft?: Draft

  componentWillLoad() {
    const layout = gridLayout(this.element, this.board).pipe(removeFirst)
    componentUtil(this).bind({ layout, draft: this.board.editor.draft })
  }

  render() {
    const { board, draft } = this
    const { rows, selected, rowCount } = this.layout
    // The editor is not inside its row: a row that is sorted elsewhere is moved, which would take the focus away.
    return (
      <Host aria-rowcount={rowCount} aria-activedescendant={selected && rowElementId(selected.id)}>
        <div class="columns" role="row" aria-rowindex="1">
          {COLUMNS.map(([name, heading]) => (
            <span role="columnheader" class={name}>
              {heading}
            </span>
          ))}
        </div>
        <div class="rows" role="rowgroup">
          {rows.map(({ id, position, top }) => (
            <stencil-issue-row
              key={id}
              class="row"
              role="row"
              id={rowElementId(id)}
              data-issue={id}
              aria-rowindex={position}
              aria-selected={`${id === selected?.id}`}
              style={{ transform: `translateY(${top}px)` }}
              issueId={id}
              editing={id === draft?.id ? draft.field : undefined}
            />
          ))}
        </div>
        {draft && selected && <EditorView draft={draft} top={selected.top} editor={board.editor} />}
      </Host>
    )
  }
}
