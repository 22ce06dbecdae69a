import { createState } from '@rx-facade/js'
import { componentUtil, consume, createContext } from '@rx-facade/js/stencil'
import { Component, h, State } from '@stencil/core'

@Component({ tag: 'binds-twice' })
export class BindsTwice {
  @State() count = 0
  @State() version = ''

  componentWillLoad() {
    componentUtil(this).bind({
      count: createState(1),
      version: consume(this, createContext<string>('version')),
    })
    componentUtil(this).bind({ count: createState(2) })
  }

  render() {
    return <i>{this.version}</i>
  }
}
