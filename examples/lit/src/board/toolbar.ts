import type { Composer } from '@rx-facade/example-facades/board/composer'
import { SORTS } from '@rx-facade/example-facades/board/criteria'
import { withoutReload, withValue } from '@rx-facade/example-facades/board/dom-input'
import type { Feed, FeedState } from '@rx-facade/example-facades/board/feed'
import { MAX_TITLE_LENGTH } from '@rx-facade/example-facades/board/issue'
import type { List, Tab } from '@rx-facade/example-facades/board/list'
import {
  describeConnection,
  formatCount,
  formatNumber,
  NAMES,
} from '@rx-facade/example-facades/board/wording'
import { observe } from '@rx-facade/js/lit'
import { html } from 'lit'

export const composerView = (composer: Composer) => html`
  <form class="composer" @submit=${withoutReload(composer.submit)}>
    <input
      aria-label="New issue"
      placeholder="Title of a new issue"
      maxlength=${MAX_TITLE_LENGTH}
      required
      .value=${observe(composer.title)}
      @input=${withValue(composer.type)}
    />
    <button class="primary">Create</button>
  </form>
`

export const connectionView = (now: FeedState, feed: Feed) => html`
  <span class="changes">${formatCount(now.changeCount, 'change')}</span>
  <span role="status" data-connection=${now.connection}>${describeConnection(now)}</span>
  <button @click=${now.connection === 'live' ? feed.drop : feed.retry}>
    ${now.connection === 'live' ? 'Drop connection' : 'Connect now'}
  </button>
`

const tabView = ({ status, count, isChosen }: Tab, list: List) => html`
  <label>
    <input
      type="radio"
      name="status"
      aria-label=${NAMES[status]}
      .checked=${isChosen}
      @change=${() => list.showStatus(status)}
    />
    ${NAMES[status]} <span class="count">${formatNumber(count)}</span>
  </label>
`

export const toolbarView = (list: List) => html`
  <div class="toolbar">
    <div class="tabs" role="radiogroup" aria-label="Status">
      ${observe(list.tabs.select((tabs) => tabs.map((tab) => tabView(tab, list))))}
    </div>
    <span class="total">${observe(list.matchCount.select((count) => formatCount(count, 'issue')))}</span>
    <input
      type="search"
      aria-label="Filter"
      placeholder="Filter by title, team or label"
      .value=${observe(list.filter.select('text'))}
      @input=${withValue(list.search)}
    />
    <label class="sort"
      ><span>Sort by</span
      ><select @change=${withValue(list.sortBy)}>
        ${SORTS.map(({ name }) => html`<option .selected=${observe(list.sort.select((sort) => sort === name))}>${name}</option>`)}
      </select></label
    >
  </div>
`
