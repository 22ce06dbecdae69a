import { Component, h, Prop, State } from '@stencil/core'
import { componentUtil, count$, otherUtil, textOf } from 'facade'

@Component({ tag: 'in-did-load' })
export class InDidLoad {
  @State() count = -1
  @Prop({ mutable: true }) total = -1

  componentDidLoad() {
    componentUtil(this).bind({ count: count$() })
    otherUtil(this).bind({ total: count$() })
  }

  render() {
    return <p>{textOf(this)}</p>
  }
}
