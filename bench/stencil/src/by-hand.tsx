import { Component, h, State } from '@stencil/core'
import { page } from './shared'

@Component({ tag: 'by-hand', shadow: true })
export class ByHand {
  @State() count = 0
  subscription

  connectedCallback() {
    this.subscription = page.state.subscribe((count) => (this.count = count))
  }

  disconnectedCallback() {
    this.subscription.unsubscribe()
  }

  render() {
    page.renders++
    return <p>{this.count}</p>
  }
}
