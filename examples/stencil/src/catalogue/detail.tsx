import type { Item } from '@rx-facade/example-facades/catalogue/api'
import type { Detail } from '@rx-facade/example-facades/catalogue/detail'
import type { Status } from '@rx-facade/example-facades/catalogue/status'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, h, Host, Prop, State } from '@stencil/core'
import { StatusLine } from './status-line'
import { Tile } from './tile'

@Component({ tag: 'stencil-detail' })
export class DetailView {
  @Prop() detail!: Detail
  @State() item?: Item
  @State() status!: Status

  componentWillLoad() {
    const { item, status } = this.detail
    componentUtil(this).bind({ item, status })
  }

  render() {
    const { detail, item, status } = this
    return (
      <Host>
        <StatusLine status={status} retry={detail.retry} />
        {item && (
          <article class="card">
            <Tile item={item} />
            <div>
              <p>{item.note}</p>
              <dl>
                <dt>Family</dt>
                <dd>{item.family}</dd>
                <dt>Atomic mass</dt>
                <dd>{item.mass}</dd>
              </dl>
            </div>
          </article>
        )}
      </Host>
    )
  }
}
