import { componentUtil, consume } from '@rx-facade/js/stencil'
import { Component, h, State } from '@stencil/core'
import { switchMap } from 'rxjs'
import { counterContext, type Counter } from './counter'

// Declares no destroy hook.
@Component({ tag: 'stencil-consumer', shadow: true })
export class StencilConsumer {
  @State() counter?: Counter
  @State() count?: number

  componentWillLoad() {
    const counter = consume(this, counterContext)
    componentUtil(this).bind({ counter, count: counter.pipe(switchMap(({ count }) => count)) })
  }

  render() {
    return <button onClick={this.counter?.add}>{this.count}</button>
  }
}
