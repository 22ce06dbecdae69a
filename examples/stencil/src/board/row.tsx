import type { Field } from '@rx-facade/example-facades/board/editor'
import { keyOf, type Issue, type IssueId } from '@rx-facade/example-facades/board/issue'
import { formatTime, NAMES } from '@rx-facade/example-facades/board/wording'
import { componentUtil, consume, fromProperty } from '@rx-facade/js/stencil'
import { Component, h, Host, Prop, State } from '@stencil/core'
import { combineLatest, switchMap } from 'rxjs'
import { boardContext } from './context'
import { Labels } from './labels'

@Component({ tag: 'stencil-issue-row' })
export class IssueRow {
  @Prop() issueId!: IssueId
  @Prop() editing?: Field
  @State() issue?: Issue
  @State() isPending = false

  componentWillLoad() {
    const inputs$ = combineLatest([consume(this, boardContext), fromProperty(this, 'issueId')])
    componentUtil(this).bind({
      issue: inputs$.pipe(switchMap(([board, id]) => board.issue(id))),
      isPending: inputs$.pipe(switchMap(([board, id]) => board.isPending(id))),
    })
  }

  render() {
    const { issueId, issue, isPending, editing } = this
    if (!issue) {
      return (
        <Host>
          <span role="gridcell" class="priority" />
          <span role="gridcell" class="key">
            {keyOf(issueId)}
          </span>
          <span role="gridcell" class="title deleted" aria-owns={editing && 'editor'}>
            This issue has been deleted
          </span>
        </Host>
      )
    }
    return (
      <Host>
        <span role="gridcell" class="priority" data-priority={issue.priority}>
          {NAMES[issue.priority]}
        </span>
        <span role="gridcell" class="key">
          {keyOf(issueId)}
        </span>
        <span role="gridcell" class="title" aria-owns={editing === 'title' && 'editor'}>
          <span class="text">{issue.title}</span>
          <span class="rename" aria-hidden="true" />
        </span>
        <span
          role="gridcell"
          class="status"
          data-status={issue.status}
          aria-owns={editing === 'status' && 'editor'}
        >
          {NAMES[issue.status]}
        </span>
        <span role="gridcell" class="labels">
          <Labels labels={issue.labels} />
        </span>
        <span role="gridcell" class="team">
          {issue.team}
        </span>
        <span role="gridcell" class="updated" data-saving={isPending}>
          {isPending ? 'Saving…' : formatTime(issue.updatedAt)}
        </span>
      </Host>
    )
  }
}
