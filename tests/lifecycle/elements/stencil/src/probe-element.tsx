import { Component, Element } from '@stencil/core'

declare function onHook(component: object, hook: string, element: HTMLElement): void

@Component({ tag: 'probe-element', shadow: true })
export class ProbeElement {
  @Element() element: HTMLElement
  field = onHook(this, 'field', this['element'])

  constructor() {
    onHook(this, 'constructor', this.element)
  }

  connectedCallback() {
    onHook(this, 'connect', this.element)
  }

  componentWillLoad() {
    onHook(this, 'load', this.element)
  }

  componentDidLoad() {
    onHook(this, 'ready', this.element)
  }

  disconnectedCallback() {
    onHook(this, 'disconnect', this.element)
  }
}
