import type { ComponentScope } from '@rx-facade/js'
import { stencilComponentOf } from './component'

/**
 * Ties subscriptions to a Stencil component. They start when it is attached, survive a move, pause when it is removed,
 * and start again if it returns. Call it from a field initialiser, the constructor or any hook, any number of times.
 *
 * @example
 * componentUtil(this).bind({ count: state.select('count') })
 */
export function componentUtil<Host extends object>(host: Host): ComponentScope<Host> {
  return stencilComponentOf(host).scope
}
