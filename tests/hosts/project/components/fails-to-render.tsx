import { Component, State } from '@stencil/core'
import { componentUtil, count$ } from 'facade'

@Component({ tag: 'fails-to-render' })
export class FailsToRender {
  @State() count = -1

  componentWillLoad() {
    componentUtil(this).bind({ count: count$() })
  }

  render() {
    throw new Error(`Cannot render ${this.count}.`)
  }
}
