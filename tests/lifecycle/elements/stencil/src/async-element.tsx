import { Component, h } from '@stencil/core'

declare const awaited

@Component({ tag: 'async-element', shadow: true })
export class AsyncElement {
  set field(value: unknown) {
    awaited.log('bind')(value)
  }

  async connectedCallback() {
    const { componentUtil, ping$, log, listener, feature$, fresh } = awaited
    await awaited.gate()
    const component = componentUtil(this)
    if (ping$) component.bind({ field: ping$ } as never)
    if (listener) component.subscribe(ping$, listener)
    if (feature$) component.justSubscribe(feature$)
    if (awaited.inline) component.subscribe(ping$, (value) => log('inline')(value))
    if (fresh) component.justSubscribe(fresh())
  }

  render() {
    return <slot />
  }
}
