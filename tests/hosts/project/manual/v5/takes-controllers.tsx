import { fromProperty as litFromProperty } from '@rx-facade/js/lit'
import { componentUtil, fromProperty } from '@rx-facade/js/stencil'
import { Component, h, Mixin, Prop, ReactiveControllerHost, State } from '@stencil/core'

function refusalOf(call: () => void): string | undefined {
  try {
    call()
  } catch (error) {
    return String(error)
  }
}

@Component({ tag: 'takes-controllers' })
export class TakesControllers extends Mixin(ReactiveControllerHost) {
  refusal = refusalOf(() => litFromProperty(this as never, 'item' as never))
  @Prop() item = 1
  @State() heard = 0
  bound = componentUtil(this).bind({ heard: fromProperty(this, 'item') })

  render() {
    return <p title={this.refusal}>{this.heard}</p>
  }
}
