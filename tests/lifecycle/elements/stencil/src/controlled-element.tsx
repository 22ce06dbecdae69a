import { Component, h, State } from '@stencil/core'
import { ControllerHost } from './controller-host'

declare function onHook(component: object, hook: string, element: object): void

@Component({ tag: 'controlled-element', shadow: true })
export class ControlledElement extends ControllerHost {
  @State() count = 0

  constructor() {
    super()
    onHook(this, 'constructor', this)
  }

  componentWillLoad() {
    onHook(this, 'load', this)
  }

  render() {
    return <p>{this.count}</p>
  }
}
