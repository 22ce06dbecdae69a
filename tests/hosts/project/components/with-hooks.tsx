import { Component, Element, h, Prop, State } from '@stencil/core'
import { noted, onHook } from 'facade'

@Component({ tag: 'with-hooks', shadow: true })
export class WithHooks {
  @Element() element: HTMLElement
  @Prop() item?: number
  @Prop() size = 1
  @State() label?: string
  @State() shown?: string
  plain = 0

  connectedCallback() {
    onHook('connect', this)
  }

  componentWillLoad() {
    return onHook('load', this)
  }

  componentWillRender() {
    return onHook('before render', this)
  }

  componentDidLoad() {
    onHook('ready', this)
  }

  render() {
    return <p>{noted(`${this.item}: ${this.shown}`)}</p>
  }
}
