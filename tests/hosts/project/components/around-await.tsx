import { Component, h, Prop, State } from '@stencil/core'
import { componentUtil, count$, load, textOf } from 'facade'

@Component({ tag: 'around-await' })
export class AroundAwait {
  @State() count = -1
  @Prop({ mutable: true }) total = -1

  async componentWillLoad() {
    componentUtil(this).bind({ count: count$() })
    await load()
    componentUtil(this).bind({ total: count$() })
  }

  render() {
    return <p>{textOf(this)}</p>
  }
}
