import { SORTS } from '@rx-facade/example-facades/board/criteria'
import { withValue } from '@rx-facade/example-facades/board/dom-input'
import type { List, Tab } from '@rx-facade/example-facades/board/list'
import { formatCount, formatNumber, NAMES } from '@rx-facade/example-facades/board/wording'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, h, Host, Prop, State } from '@stencil/core'

@Component({ tag: 'stencil-toolbar' })
export class ToolbarView {
  @Prop() list!: List
  @State() tabs!: Tab[]
  @State() matchCount!: number
  @State() text!: string
  @State() sort!: string

  componentWillLoad() {
    const { tabs, matchCount, filter, sort } = this.list
    componentUtil(this).bind({ tabs, matchCount, text: filter.select('text'), sort })
  }

  render() {
    const { list, tabs, matchCount, text, sort } = this
    return (
      <Host>
        <div class="tabs" role="radiogroup" aria-label="Status">
          {tabs.map(({ status, count, isChosen }) => (
            <label>
              <input
                type="radio"
                name="status"
                aria-label={NAMES[status]}
                checked={isChosen}
                onChange={() => list.showStatus(status)}
              />
              {NAMES[status]} <span class="count">{formatNumber(count)}</span>
            </label>
          ))}
        </div>
        <span class="total">{formatCount(matchCount, 'issue')}</span>
        <input
          type="search"
          aria-label="Filter"
          placeholder="Filter by title, team or label"
          value={text}
          onInput={withValue(list.search)}
        />
        <label class="sort">
          <span>Sort by</span>
          <select onChange={withValue(list.sortBy)}>
            {SORTS.map(({ name }) => (
              <option selected={name === sort}>{name}</option>
            ))}
          </select>
        </label>
      </Host>
    )
  }
}
