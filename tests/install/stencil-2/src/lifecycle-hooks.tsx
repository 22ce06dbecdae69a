import { Component } from '@stencil/core'

// Stencil 2 calls a hook on all components if one of them declares it, and otherwise on none.
@Component({ tag: 'lifecycle-hooks' })
export class LifecycleHooks {
  connectedCallback() {}
  disconnectedCallback() {}
}
