import { Component, h } from '@stencil/core'
import { componentUtil, count$ } from 'facade'

@Component({ tag: 'without-fields' })
export class WithoutFields {
  componentWillLoad() {
    componentUtil(this).justSubscribe(count$())
  }

  render() {
    return <p>Running</p>
  }
}
