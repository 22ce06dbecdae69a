import type { Comment } from '@rx-facade/example-facades/board/api'
import type { Board } from '@rx-facade/example-facades/board/board'
import type { Paging } from '@rx-facade/example-facades/board/comments'
import { withoutReload, withValue } from '@rx-facade/example-facades/board/dom-input'
import {
  isConfirmed,
  keyOf,
  MAX_COMMENT_LENGTH,
  type Issue,
  type IssueId,
} from '@rx-facade/example-facades/board/issue'
import {
  formatCount,
  formatLength,
  formatTime,
  NAMES,
  PAGING,
} from '@rx-facade/example-facades/board/wording'
import { componentUtil, fromProperty } from '@rx-facade/js/stencil'
import { Component, h, Host, Prop, State } from '@stencil/core'
import { switchMap } from 'rxjs'
import { Labels } from './labels'

const Summary = ({ issue }: { issue: Issue }) => (
  <div>
    <h2>{issue.title}</h2>
    <dl>
      <dt>Status</dt>
      <dd data-status={issue.status}>{NAMES[issue.status]}</dd>
      <dt>Priority</dt>
      <dd data-priority={issue.priority}>{NAMES[issue.priority]}</dd>
      <dt>Team</dt>
      <dd>{issue.team}</dd>
      <dt>Labels</dt>
      <dd>
        <Labels labels={issue.labels} />
      </dd>
    </dl>
    <h3>{formatCount(issue.commentCount, 'comment')}</h3>
  </div>
)

@Component({ tag: 'stencil-issue-detail' })
export class IssueDetail {
  @Prop() board!: Board
  @Prop() issueId!: IssueId
  @State() issue?: Issue
  @State() draft!: string
  @State() items!: Comment[]
  @State() paging!: Paging
  @State() problem!: string
  @State() isPosting!: boolean

  componentWillLoad() {
    const { draft, items, paging, problem, isPosting } = this.board.comments
    const issue = fromProperty(this, 'issueId').pipe(switchMap(this.board.issue))
    componentUtil(this).bind({ issue, draft, items, paging, problem, isPosting })
  }

  render() {
    const { issueId, issue, draft, items, paging, problem, isPosting } = this
    const { comments, close } = this.board
    return (
      <Host aria-label={keyOf(issueId)}>
        <div class="bar">
          <span class="key">{keyOf(issueId)}</span>
          <button class="delete" hidden={!isConfirmed(issueId)}>
            Delete
          </button>
          <button data-returns-focus onClick={close}>
            Close
          </button>
        </div>
        <div>{issue ? <Summary issue={issue} /> : <h2 class="deleted">This issue has been deleted</h2>}</div>
        <form hidden={!isConfirmed(issueId)} onSubmit={withoutReload(comments.submit)}>
          <textarea
            aria-label="Comment"
            placeholder="Add a comment"
            aria-describedby="length"
            maxlength={MAX_COMMENT_LENGTH}
            required
            value={draft}
            onInput={withValue(comments.type)}
          />
          <span id="length">{formatLength(draft)}</span>
          <button class="primary" aria-disabled={`${isPosting}`}>
            Post
          </button>
        </form>
        <ol aria-label="Comments">
          {items.map(({ author, postedAt, text }) => (
            <li>
              <strong>{author}</strong> <span class="when">{formatTime(postedAt)}</span>
              <p>{text}</p>
            </li>
          ))}
        </ol>
        <div class="paging">
          <p class="problem" role="alert">
            {problem}
          </p>
          <button class="more" aria-disabled={`${PAGING[paging].isDisabled}`} onClick={comments.loadMore}>
            {PAGING[paging].label}
          </button>
        </div>
      </Host>
    )
  }
}
