import { Component } from '@stencil/core'

// Older Stencil calls a hook on all components if one of them declares it, and otherwise on none.
@Component({ tag: 'declares-disconnected' })
export class DeclaresDisconnected {
  disconnectedCallback() {}
}
