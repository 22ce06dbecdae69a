import { createEvent } from '@rx-facade/js'
import { Component, h, State } from '@stencil/core'
import { add, componentUtil, count$ } from './facade'

@Component({ tag: 'old-counter' })
export class OldCounter {
  @State() count = -1
  private clicked = createEvent<MouseEvent, number>(() => 1)

  componentWillLoad() {
    const component = componentUtil(this)
    component.bind({ count: count$ })
    component.justSubscribe(add(this.clicked.$))
  }

  render() {
    return <button onClick={this.clicked.handler}>{this.count}</button>
  }
}
