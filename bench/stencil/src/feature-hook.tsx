import { Component, h, State } from '@stencil/core'
import { tap } from 'rxjs'
import { componentUtil, page } from './shared'

@Component({ tag: 'feature-hook', shadow: true })
export class FeatureHook {
  @State() count = 0

  connectedCallback() {
    componentUtil(this).justSubscribe(page.state.pipe(tap((count: number) => (this.count = count))))
  }

  render() {
    page.renders++
    return <p>{this.count}</p>
  }
}
