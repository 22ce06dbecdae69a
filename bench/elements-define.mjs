import { initComponentUtil } from '@rx-facade/js'
import { componentUtil as litUtil } from '@rx-facade/js/lit'
import { html, LitElement } from 'lit'
import { tap } from 'rxjs'
import { page } from './stencil/src/shared'

const plainUtil = initComponentUtil({
  componentDestroyHandlerName: 'disconnectedCallback',
  componentConnectHandlerName: 'connectedCallback',
})

class LitCount extends LitElement {
  static properties = { count: { state: true } }

  constructor() {
    super()
    this.count = 0
  }

  render() {
    page.renders++
    return html`<p>${this.count}</p>`
  }
}

class PlainCount extends HTMLElement {
  set count(count) {
    page.renders++
    this.textContent = count
  }
}

/** Defines the same elements as bench/stencil does, on one base class. */
function defineOn(Base, componentUtil) {
  class ByHand extends Base {
    connectedCallback() {
      super.connectedCallback?.()
      this.subscription = page.state.subscribe((count) => (this.count = count))
    }

    disconnectedCallback() {
      super.disconnectedCallback?.()
      this.subscription.unsubscribe()
    }
  }
  class BindConstructor extends Base {
    constructor() {
      super()
      componentUtil(this).bind({ count: page.state })
    }
  }
  class BindHook extends Base {
    connectedCallback() {
      super.connectedCallback?.()
      componentUtil(this).bind({ count: page.state })
    }
  }
  class SubscribeHook extends Base {
    connectedCallback() {
      super.connectedCallback?.()
      componentUtil(this).subscribe(page.state, (count) => (this.count = count))
    }
  }
  class FeatureHook extends Base {
    connectedCallback() {
      super.connectedCallback?.()
      componentUtil(this).justSubscribe(page.state.pipe(tap((count) => (this.count = count))))
    }
  }
  customElements.define('feature-hook', FeatureHook)
  customElements.define('by-hand', ByHand)
  customElements.define('bind-constructor', BindConstructor)
  customElements.define('bind-hook', BindHook)
  customElements.define('subscribe-hook', SubscribeHook)
}

export async function defineElements(kind) {
  if (kind === 'lit') defineOn(LitCount, litUtil)
  else if (kind === 'plain') defineOn(PlainCount, plainUtil)
  else if (kind === 'stencil-lazy')
    await (await import('stencil-build/lazy/esm/loader.js')).defineCustomElements()
  else (await import('stencil-build/custom-elements/index.js')).defineCustomElements()
}
