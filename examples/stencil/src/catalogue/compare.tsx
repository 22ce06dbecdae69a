import type { Compare } from '@rx-facade/example-facades/catalogue/compare'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, h, Host, Prop, State } from '@stencil/core'

@Component({ tag: 'stencil-compare' })
export class CompareView {
  @Prop() compare!: Compare
  @State() verdict!: string

  componentWillLoad() {
    componentUtil(this).bind({ verdict: this.compare.verdict })
  }

  render() {
    const { compare, verdict } = this
    return (
      <Host>
        <p class="verdict" aria-live="polite">
          {verdict}
        </p>
        <div class="columns">
          <stencil-picker legend="First element" picker={compare.left} />
          <stencil-picker legend="Second element" picker={compare.right} />
        </div>
      </Host>
    )
  }
}
