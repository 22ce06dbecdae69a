import { Component, State } from '@stencil/core'
import { componentUtil, count$ } from 'facade'

@Component({ tag: 'fails-to-load' })
export class FailsToLoad {
  @State() count = -1

  // Not in render(): the server of Stencil's 5.0 beta turns that into an uncaught error of its own.
  componentWillLoad() {
    componentUtil(this).bind({ count: count$() })
    throw new Error(`Cannot load ${this.count}.`)
  }
}
