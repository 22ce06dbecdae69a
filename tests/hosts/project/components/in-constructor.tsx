import { Component, h, Prop, State } from '@stencil/core'
import { componentUtil, count$, textOf } from 'facade'

@Component({ tag: 'in-constructor', shadow: true })
export class InConstructor {
  @State() count = -1
  @Prop({ mutable: true }) total = -1

  constructor() {
    componentUtil(this).bind({ count: count$(), total: count$() })
  }

  render() {
    return <p>{textOf(this)}</p>
  }
}
