import type { Board } from '@rx-facade/example-facades/board/board'
import type { Field } from '@rx-facade/example-facades/board/editor'
import { keyOf, type Issue, type IssueId } from '@rx-facade/example-facades/board/issue'
import { formatTime, NAMES } from '@rx-facade/example-facades/board/wording'
import { derive } from '@rx-facade/js'
import { observe } from '@rx-facade/js/lit'
import { html, nothing } from 'lit'
import { guard } from 'lit/directives/guard.js'

export const labelsView = (labels: string[]) =>
  labels.map((label) => html`<span class="label" data-label=${label}>${label}</span>`)

const deletedView = (id: IssueId, editing?: Field) => html`
  <span role="gridcell" class="priority"></span>
  <span role="gridcell" class="key">${keyOf(id)}</span>
  <span role="gridcell" class="title deleted" aria-owns=${editing ? 'editor' : nothing}
    >This issue has been deleted</span
  >
`

const cellsView = (issue: Issue, isPending: boolean, editing?: Field) => html`
  <span role="gridcell" class="priority" data-priority=${issue.priority}>${NAMES[issue.priority]}</span>
  <span role="gridcell" class="key">${keyOf(issue.id)}</span>
  <span role="gridcell" class="title" aria-owns=${editing === 'title' ? 'editor' : nothing}>
    <span class="text">${issue.title}</span><span class="rename" aria-hidden="true"></span>
  </span>
  <span
    role="gridcell"
    class="status"
    data-status=${issue.status}
    aria-owns=${editing === 'status' ? 'editor' : nothing}
    >${NAMES[issue.status]}</span
  >
  <span role="gridcell" class="labels">${labelsView(issue.labels)}</span>
  <span role="gridcell" class="team">${issue.team}</span>
  <span role="gridcell" class="updated" ?data-saving=${isPending}
    >${isPending ? 'Saving…' : formatTime(issue.updatedAt)}</span
  >
`

/** A row's cells follow its own issue. `guard` keeps that subscription when the grid renders again. */
export const issueCells = (id: IssueId, board: Board, editing?: Field) =>
  guard([id, editing], () =>
    observe(
      derive([board.issue(id), board.isPending(id)], (issue, isPending) =>
        issue ? cellsView(issue, isPending, editing) : deletedView(id, editing),
      ),
    ),
  )
