import { componentUtil, createContext, provide } from '@rx-facade/js/stencil'
import { Component, h } from '@stencil/core'
import { Observable } from 'rxjs'

// The test saves this file with other versions.
const VERSION: string = 'first'

const counted$ = new Observable(() => {
  const { dataset } = document.body
  dataset.live = `${Number(dataset.live ?? 0) + 1}`
  return () => (dataset.live = `${Number(dataset.live) - 1}`)
})

@Component({ tag: 'hot-element' })
export class HotElement {
  componentWillLoad() {
    if (VERSION === 'idle') return
    componentUtil(this).justSubscribe(counted$, provide(this, createContext<string>('version'), VERSION))
  }

  render() {
    return [<b>{VERSION}</b>, <slot />]
  }
}
