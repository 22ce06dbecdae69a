import { Component, h, State } from '@stencil/core'
import { componentUtil, page } from './shared'

@Component({ tag: 'subscribe-hook', shadow: true })
export class SubscribeHook {
  @State() count = 0

  connectedCallback() {
    componentUtil(this).subscribe(page.state, (count: number) => (this.count = count))
  }

  render() {
    page.renders++
    return <p>{this.count}</p>
  }
}
