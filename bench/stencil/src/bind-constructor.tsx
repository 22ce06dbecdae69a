import { Component, h, State } from '@stencil/core'
import { componentUtil, page } from './shared'

@Component({ tag: 'bind-constructor', shadow: true })
export class BindConstructor {
  @State() count = 0

  constructor() {
    componentUtil(this).bind({ count: page.state })
  }

  render() {
    page.renders++
    return <p>{this.count}</p>
  }
}
