import { Component, h } from '@stencil/core'

@Component({ tag: 'hides-consumer', shadow: true })
export class HidesConsumer {
  render() {
    return <takes-context />
  }
}
