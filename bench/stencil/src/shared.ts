import { createState } from '@rx-facade/js'

export { componentUtil } from '@rx-facade/js/stencil'

// Global, because the Stencil build and the page each hold a copy of this module.
export const page = (globalThis['benchPage'] ??= { state: createState(1), renders: 0 })
