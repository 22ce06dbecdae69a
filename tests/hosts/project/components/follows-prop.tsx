import { Component, h, Prop, State } from '@stencil/core'
import { componentUtil, fromProperty, row$, switchMap } from 'facade'

@Component({ tag: 'follows-prop', shadow: true })
export class FollowsProp {
  @Prop() item: number
  @State() shown: string
  bound = componentUtil(this).bind({ shown: fromProperty(this, 'item').pipe(switchMap(row$)) })

  render() {
    return <p>{this.shown}</p>
  }
}
