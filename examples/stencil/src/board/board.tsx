import type { Board, Phase } from '@rx-facade/example-facades/board/board'
import { boardInput } from '@rx-facade/example-facades/board/dom-input'
import type { IssueId } from '@rx-facade/example-facades/board/issue'
import { HINT, placeholderFor, SHORTCUTS } from '@rx-facade/example-facades/board/wording'
import { componentUtil, provide } from '@rx-facade/js/stencil'
import { Component, Element, h, Host, Prop, State } from '@stencil/core'
import { boardContext } from './context'

@Component({ tag: 'stencil-board' })
export class BoardApp {
  @Element() element!: HTMLElement
  /** Set once, before the element is attached. */
  @Prop() board!: Board
  @State() phase!: Phase
  @State() openId?: IssueId
  @State() notices!: string[]

  componentWillLoad() {
    const { features$, phase, openId, notices } = this.board
    const component = componentUtil(this)
    component.justSubscribe(
      features$,
      provide(this, boardContext, this.board),
      boardInput(this.element, this.board),
    )
    component.bind({ phase, openId, notices: notices.texts })
  }

  render() {
    const { board, phase, openId, notices } = this
    const placeholder = placeholderFor(phase, board)
    return (
      <Host>
        <div class="heading">
          <h1>Issues</h1>
          <stencil-composer composer={board.composer} />
          <stencil-connection class="connection" feed={board.feed} />
        </div>
        <stencil-toolbar class="toolbar" list={board.list} />
        <div class="panes">
          <div class="list" data-phase={phase}>
            <stencil-issue-grid class="grid" role="grid" tabindex="0" aria-label="Issues" board={board} />
            <div class="placeholder" aria-live="polite">
              {placeholder && [<h2>{placeholder.title}</h2>, <p>{placeholder.text}</p>]}
              {placeholder?.action && (
                <button data-returns-focus onClick={placeholder.action.run}>
                  {placeholder.action.label}
                </button>
              )}
            </div>
            <div class="notices">
              <div role="alert">
                {notices.map((text) => (
                  <p>{text}</p>
                ))}
              </div>
              <button data-returns-focus hidden={!notices.length} onClick={board.notices.dismiss}>
                Dismiss
              </button>
            </div>
          </div>
          {openId && (
            <stencil-issue-detail
              class="detail"
              role="complementary"
              tabindex="-1"
              board={board}
              issueId={openId}
            />
          )}
        </div>
        <footer>
          {SHORTCUTS.map(([keys, action]) => (
            <span>
              <kbd>{keys}</kbd> {action}
            </span>
          ))}
          <span class="hint">{HINT}</span>
        </footer>
      </Host>
    )
  }
}
