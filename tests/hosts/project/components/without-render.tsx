import { Component } from '@stencil/core'
import { componentUtil, count$ } from 'facade'

@Component({ tag: 'without-render' })
export class WithoutRender {
  componentWillLoad() {
    componentUtil(this).justSubscribe(count$())
  }
}
