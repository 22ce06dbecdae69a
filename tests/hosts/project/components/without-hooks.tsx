import { Component, h, Prop, State } from '@stencil/core'
import { noted, onHook } from 'facade'

// Declares no hook and no @Watch.
@Component({ tag: 'without-hooks', shadow: true })
export class WithoutHooks {
  planned = onHook('field', this)
  @Prop() item?: number
  @Prop() size = 1
  @State() shown?: string

  constructor() {
    onHook('constructor', this)
  }

  render() {
    return <p>{noted(`${this.item}: ${this.shown}`)}</p>
  }
}
