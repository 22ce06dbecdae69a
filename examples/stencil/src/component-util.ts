import { initComponentUtil } from '@rx-facade/js'

/** Ties a component's subscriptions to its time in the document. */
export const componentUtil = initComponentUtil({
  componentDestroyHandlerName: 'disconnectedCallback',
  componentConnectHandlerName: 'connectedCallback',
})
