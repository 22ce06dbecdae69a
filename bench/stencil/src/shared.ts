import { createState, initComponentUtil } from '@rx-facade/js'

export const componentUtil = initComponentUtil({
  componentDestroyHandlerName: 'disconnectedCallback',
  componentConnectHandlerName: 'connectedCallback',
})

// Global, because the Stencil build and the page each hold a copy of this module.
export const page = (globalThis['benchPage'] ??= { state: createState(1), renders: 0 })
