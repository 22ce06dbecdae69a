import { componentUtil as litUtil } from '@rx-facade/js/lit'
import { componentUtil, count$, textOf, utils } from 'facade'
import { html, LitElement } from 'lit'

utils['the short form'] = litUtil

class Lit extends LitElement {
  static properties = { count: { state: true }, total: {} }

  constructor() {
    super()
    this.count = this.total = -1
  }

  render() {
    return html`<p>${textOf(this)}</p>`
  }
}

class Plain extends HTMLElement {
  #count = -1
  total = -1

  get count() {
    return this.#count
  }

  set count(count) {
    this.#count = count
    this.#renderSoon()
  }

  connectedCallback() {
    this.#renderSoon()
  }

  #renderSoon() {
    requestAnimationFrame(() => (this.innerHTML = `<p>${textOf(this)}</p>`))
  }
}

/** Defines `ELEMENT_TAGS` as elements of the kind "lit" or "plain". */
export function defineElements(kind) {
  const Base = { lit: Lit, plain: Plain }[kind]
  const bind = (host) => componentUtil(host).bind({ count: count$(), total: count$() })

  class InFirstField extends Base {
    bound = bind(this)

    // What TypeScript makes of the initialisers of decorated fields that come later.
    constructor() {
      super()
      this.count = this.total = -1
    }
  }
  class InLastField extends Base {
    bound = bind(this)
  }
  class InConstructor extends Base {
    constructor() {
      super()
      bind(this)
    }
  }
  class InConnected extends Base {
    connectedCallback() {
      super.connectedCallback()
      bind(this)
    }
  }
  customElements.define('in-first-field', InFirstField)
  customElements.define('in-last-field', InLastField)
  customElements.define('in-constructor', InConstructor)
  customElements.define('in-connected', InConnected)
}
