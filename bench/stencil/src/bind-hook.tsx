import { Component, h, State } from '@stencil/core'
import { componentUtil, page } from './shared'

@Component({ tag: 'bind-hook', shadow: true })
export class BindHook {
  @State() count = 0

  connectedCallback() {
    componentUtil(this).bind({ count: page.state })
  }

  render() {
    page.renders++
    return <p>{this.count}</p>
  }
}
