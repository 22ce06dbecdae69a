import { Component, h, Prop } from '@stencil/core'
import { componentUtil, context, fromProperty, provide } from 'facade'

@Component({ tag: 'gives-context', shadow: true })
export class GivesContext {
  provided = componentUtil(this).justSubscribe(provide(this, context, fromProperty(this, 'theme')))
  @Prop() theme: string

  render() {
    return <slot />
  }
}
