import { Component } from '@stencil/core'
import { componentUtil, count$ } from 'facade'

// The way out that older Stencil's error names for a component without fields.
@Component({ tag: 'declares-hooks' })
export class DeclaresHooks {
  connectedCallback() {}
  disconnectedCallback() {}

  componentWillLoad() {
    componentUtil(this).justSubscribe(count$())
  }
}
