import type { Feed, FeedState } from '@rx-facade/example-facades/board/feed'
import { describeConnection, formatCount } from '@rx-facade/example-facades/board/wording'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, h, Host, Prop, State } from '@stencil/core'

@Component({ tag: 'stencil-connection' })
export class ConnectionView {
  @Prop() feed!: Feed
  @State() now!: FeedState

  componentWillLoad() {
    componentUtil(this).bind({ now: this.feed.state })
  }

  render() {
    const { feed, now } = this
    const isLive = now.connection === 'live'
    return (
      <Host>
        <span class="changes">{formatCount(now.changeCount, 'change')}</span>
        <span role="status" data-connection={now.connection}>
          {describeConnection(now)}
        </span>
        <button onClick={isLive ? feed.drop : feed.retry}>
          {isLive ? 'Drop connection' : 'Connect now'}
        </button>
      </Host>
    )
  }
}
