import type { Comment } from '@rx-facade/example-facades/board/api'
import type { Board } from '@rx-facade/example-facades/board/board'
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
import { observe } from '@rx-facade/js/lit'
import { html } from 'lit'
import { labelsView } from './row'

const summaryView = (issue?: Issue) =>
  issue
    ? html`
        <h2>${issue.title}</h2>
        <dl>
          <dt>Status</dt>
          <dd data-status=${issue.status}>${NAMES[issue.status]}</dd>
          <dt>Priority</dt>
          <dd data-priority=${issue.priority}>${NAMES[issue.priority]}</dd>
          <dt>Team</dt>
          <dd>${issue.team}</dd>
          <dt>Labels</dt>
          <dd>${labelsView(issue.labels)}</dd>
        </dl>
        <h3>${formatCount(issue.commentCount, 'comment')}</h3>
      `
    : html`<h2 class="deleted">This issue has been deleted</h2>`

const commentView = ({ author, postedAt, text }: Comment) =>
  html`<li>
    <strong>${author}</strong> <span class="when">${formatTime(postedAt)}</span>
    <p>${text}</p>
  </li>`

export const detailView = (id: IssueId, { issue, comments, close }: Board) => html`
  <aside class="detail" tabindex="-1" aria-label=${keyOf(id)}>
    <div class="bar">
      <span class="key">${keyOf(id)}</span>
      <button class="delete" ?hidden=${!isConfirmed(id)}>Delete</button>
      <button data-returns-focus @click=${close}>Close</button>
    </div>
    ${observe(issue(id).select(summaryView))}
    <form ?hidden=${!isConfirmed(id)} @submit=${withoutReload(comments.submit)}>
      <textarea
        aria-label="Comment"
        placeholder="Add a comment"
        aria-describedby="length"
        maxlength=${MAX_COMMENT_LENGTH}
        required
        .value=${observe(comments.draft)}
        @input=${withValue(comments.type)}
      ></textarea>
      <span id="length">${observe(comments.draft.select(formatLength))}</span>
      <button class="primary" aria-disabled=${observe(comments.isPosting)}>Post</button>
    </form>
    <ol aria-label="Comments">
      ${observe(comments.items.select((items) => items.map(commentView)))}
    </ol>
    <div class="paging">
      <p class="problem" role="alert">${observe(comments.problem)}</p>
      <button
        class="more"
        aria-disabled=${observe(comments.paging.select((paging) => PAGING[paging].isDisabled))}
        @click=${comments.loadMore}
      >
        ${observe(comments.paging.select((paging) => PAGING[paging].label))}
      </button>
    </div>
  </aside>
`
