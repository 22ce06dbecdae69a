import { Component, h, Prop, State } from '@stencil/core'
import { componentUtil, count$, load, textOf } from 'facade'

@Component({ tag: 'after-await' })
export class AfterAwait {
  @State() count = -1
  @Prop({ mutable: true }) total = -1

  async componentWillLoad() {
    await load()
    componentUtil(this).bind({ count: count$(), total: count$() })
  }

  render() {
    return <p>{textOf(this)}</p>
  }
}
