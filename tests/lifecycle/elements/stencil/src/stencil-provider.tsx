import { componentUtil, fromProperty, provide } from '@rx-facade/js/stencil'
import { Component, h, Prop } from '@stencil/core'
import { switchMap } from 'rxjs'
import { counter, counterContext } from './counter'

@Component({ tag: 'stencil-provider', shadow: true })
export class StencilProvider {
  @Prop() counter = counter.create()

  constructor() {
    const counter$ = fromProperty(this, 'counter')
    componentUtil(this).justSubscribe(
      provide(this, counterContext, counter$),
      counter$.pipe(switchMap(({ features$ }) => features$)),
    )
  }

  render() {
    return <slot />
  }
}
