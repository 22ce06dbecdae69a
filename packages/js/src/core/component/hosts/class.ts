import type { HostKind, Lifetime } from '../lifetime'
import { wrapHook } from './wrap-hook'

/** A host whose hooks are looked up by name on the instance, so that replacing them there is enough. */
export function followClass(
  host: object,
  lifetime: Lifetime,
  destroyName: string,
  connectName?: string,
  isConstructing?: () => boolean,
): HostKind & { refresh(): void } {
  const hasConnectHook = connectName && connectName in host
  let lastHook: 'connect' | 'destroy' | undefined

  function afterDestroy(): void {
    if (!connectName) return lifetime.end()
    lastHook = 'destroy'
    lifetime.leave()
  }
  function beforeConnect(): void {
    lifetime.kind.refresh?.()
    if (lastHook) lifetime.leave()
    lastHook = 'connect'
    lifetime.arrive()
  }
  const afterConnect = (): void => lifetime.settle()

  function wrapHooks(): void {
    wrapHook(host, destroyName, afterDestroy)
    if (connectName) wrapHook(host, connectName, afterConnect, beforeConnect)
  }
  function refresh(): void {
    wrapHooks()
    if (lifetime.phase !== 'new' || isConstructing?.()) return
    // This very call may come from the connect hook, which began before it was wrapped.
    if (hasConnectHook) lifetime.arrive()
    else lifetime.enter('attached')
  }

  // A hook that is a class field overwrites the wrapper, if it is initialised later.
  const mayBeField = connectName || !Object.getPrototypeOf(host)?.[destroyName]
  refresh()
  if (mayBeField) lifetime.whenConstructed(wrapHooks)
  return { refresh, isAttached: connectName ? () => lastHook !== 'destroy' : undefined }
}
