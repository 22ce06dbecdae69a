import { ContextEvent } from '@lit/context'
import { Component, Element, h, State } from '@stencil/core'
import { componentUtil, counterContext, type Counter } from './counter'

// Declares no destroy hook.
@Component({ tag: 'stencil-consumer', shadow: true })
export class StencilConsumer {
  @Element() element: HTMLElement
  @State() count = 0
  counter?: Counter

  componentWillLoad() {
    this.element.dispatchEvent(
      new ContextEvent(counterContext, this.element, (instance) => {
        this.counter = instance
        componentUtil(this).bind({ count: instance.count })
      }),
    )
  }

  render() {
    return <button onClick={this.counter?.add}>{this.count}</button>
  }
}
