import { Component, Element, h, State } from '@stencil/core'

declare function onHook(component: object, hook: string, element: HTMLElement): void

@Component({ tag: 'count-element', shadow: true })
export class CountElement {
  @Element() element: HTMLElement
  early = onHook(this, 'earlier field', this['element'])
  @State() count = 0
  late = onHook(this, 'field', this['element'])

  constructor() {
    onHook(this, 'constructor', this.element)
  }

  connectedCallback() {
    onHook(this, 'connect', this.element)
  }

  componentWillLoad() {
    onHook(this, 'load', this.element)
  }

  componentWillRender() {
    onHook(this, 'before render', this.element)
  }

  componentDidRender() {
    onHook(this, 'after render', this.element)
  }

  componentDidLoad() {
    onHook(this, 'ready', this.element)
  }

  render() {
    return <p>{this.count}</p>
  }
}
