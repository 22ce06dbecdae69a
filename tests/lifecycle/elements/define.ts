import { LitElement } from 'lit'

/**
 * Defines <probe-element> as one of the four kinds; a page holds one kind. A probe has no logic. It calls the
 * global `onHook(component, hook, element)` with 'field', 'constructor', 'connect', 'load', 'ready' and
 * 'disconnect'. The Stencil kinds also define <stencil-provider> and <stencil-consumer>.
 */
export async function defineElements(kind) {
  if (kind === 'lit') customElements.define('probe-element', LitProbe)
  else if (kind === 'plain') customElements.define('probe-element', PlainProbe)
  else if (kind === 'stencil-lazy')
    await (await import('stencil-build/lazy/esm/loader.js')).defineCustomElements()
  else (await import('stencil-build/custom-elements/index.js')).defineCustomElements()
}

class LitProbe extends LitElement {
  field = onHook(this, 'field', this)

  constructor() {
    super()
    onHook(this, 'constructor', this)
  }

  connectedCallback() {
    onHook(this, 'before super.connectedCallback', this)
    super.connectedCallback()
    onHook(this, 'connect', this)
  }

  firstUpdated() {
    onHook(this, 'load', this)
    onHook(this, 'ready', this)
  }

  disconnectedCallback() {
    super.disconnectedCallback()
    onHook(this, 'disconnect', this)
  }
}

class PlainProbe extends HTMLElement {
  field = onHook(this, 'field', this)
  loading

  constructor() {
    super()
    onHook(this, 'constructor', this)
  }

  connectedCallback() {
    onHook(this, 'connect', this)
    this.loading ??= Promise.resolve().then(() => {
      onHook(this, 'load', this)
      onHook(this, 'ready', this)
    })
  }

  disconnectedCallback() {
    onHook(this, 'disconnect', this)
  }
}
