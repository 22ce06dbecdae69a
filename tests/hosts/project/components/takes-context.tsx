import { Component, h, State } from '@stencil/core'
import { componentUtil, consume, context, noted } from 'facade'

@Component({ tag: 'takes-context', shadow: true })
export class TakesContext {
  @State() theme = 'none'

  componentWillLoad() {
    componentUtil(this).bind({ theme: consume(this, context) })
  }

  render() {
    return <p>{noted(this.theme)}</p>
  }
}
