import { Component, h, Prop, State } from '@stencil/core'
import { componentUtil, count$, textOf } from 'facade'

@Component({ tag: 'in-first-field' })
export class InFirstField {
  bound = componentUtil(this).bind({ count: count$(), total: count$() })
  @State() count = -1
  @Prop({ mutable: true }) total = -1

  render() {
    return <p>{textOf(this)}</p>
  }
}
