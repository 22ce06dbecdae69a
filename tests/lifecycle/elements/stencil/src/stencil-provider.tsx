import { ContextProvider } from '@lit/context'
import { Component, Element, h } from '@stencil/core'
import { componentUtil, counter, counterContext } from './counter'

@Component({ tag: 'stencil-provider', shadow: true })
export class StencilProvider {
  @Element() element: HTMLElement

  constructor() {
    const instance = counter.create()
    new ContextProvider(this.element, { context: counterContext, initialValue: instance }).hostConnected()
    componentUtil(this).justSubscribe(instance.features$)
  }

  render() {
    return <slot />
  }
}
