import { html, LitElement } from 'lit'

/**
 * Defines the test elements as one of the four kinds; a page holds one kind.
 *
 * - <probe-element> has no logic. It calls the global `onHook(component, hook, element)` from each hook.
 * - <count-element> does the same, and renders its field `count`.
 * - <async-element> subscribes after an `await` in its connect hook, to what the global `awaited` gives it.
 * - The Stencil kinds add <stencil-provider>, <stencil-consumer> and <controlled-element>.
 */
export async function defineElements(kind) {
  if (kind === 'stencil-lazy')
    return (await import('stencil-build/lazy/esm/loader.js')).defineCustomElements()
  if (kind === 'stencil-custom-elements')
    return (await import('stencil-build/custom-elements/index.js')).defineCustomElements()
  const isLit = kind === 'lit'
  customElements.define('probe-element', isLit ? LitProbe : PlainProbe)
  customElements.define('count-element', isLit ? LitCount : PlainCount)
  customElements.define('async-element', withAsyncHook(isLit ? LitElement : HTMLElement))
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

class LitCount extends LitElement {
  static properties = { count: { state: true } }
  early = onHook(this, 'earlier field', this)
  count = 0
  late = onHook(this, 'field', this)

  constructor() {
    super()
    onHook(this, 'constructor', this)
  }

  connectedCallback() {
    super.connectedCallback()
    onHook(this, 'connect', this)
  }

  willUpdate() {
    if (!this.hasUpdated) onHook(this, 'load', this)
    onHook(this, 'before render', this)
  }

  firstUpdated() {
    onHook(this, 'after render', this)
    onHook(this, 'ready', this)
  }

  render() {
    return html`<p>${this.count}</p>`
  }
}

class PlainCount extends HTMLElement {
  root = this.attachShadow({ mode: 'open' })
  early = onHook(this, 'earlier field', this)
  loading

  constructor() {
    super()
    this.count = 0
    onHook(this, 'field', this)
    onHook(this, 'constructor', this)
  }

  get count() {
    return this.root.textContent ? Number(this.root.textContent) : undefined
  }

  set count(count) {
    this.root.textContent = String(count)
  }

  connectedCallback() {
    onHook(this, 'connect', this)
    this.loading ??= Promise.resolve().then(() => {
      for (const hook of ['load', 'before render', 'after render', 'ready']) onHook(this, hook, this)
    })
  }
}

function withAsyncHook(Base) {
  return class extends Base {
    set field(value) {
      awaited.log('bind')(value)
    }

    async connectedCallback() {
      Base.prototype.connectedCallback?.call(this)
      const { componentUtil, ping$, log, listener, feature$, fresh } = awaited
      await awaited.gate()
      const component = componentUtil(this)
      if (ping$) component.bind({ field: ping$ })
      if (listener) component.subscribe(ping$, listener)
      if (feature$) component.justSubscribe(feature$)
      if (awaited.inline) component.subscribe(ping$, (value) => log('inline')(value))
      if (fresh) component.justSubscribe(fresh())
    }
  }
}
