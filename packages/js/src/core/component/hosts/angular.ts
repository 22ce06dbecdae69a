import { Subscription } from 'rxjs'
import type { HostKind, Lifetime } from '../lifetime'
import { isPastConstructor, isPipe, onComponentDestroy } from './angular-internals'
import { reportLeak } from './report-leak'
import { wrapHook } from './wrap-hook'

const HOOK = 'ngOnDestroy'

const endings = /* @__PURE__ */ new WeakMap<object, Subscription>()
const followedClasses = /* @__PURE__ */ new WeakSet<object>()

/** Closes when the host is destroyed, which may be before its first subscription. */
function endingOf(host: object): Subscription {
  if (!endings.has(host)) endings.set(host, new Subscription())
  return endings.get(host)!
}

const destroyed = (host: object): void => endingOf(host).unsubscribe()

function followInstances(host: object, lifetime: Lifetime): void {
  const type = host.constructor
  if (type === Object || followedClasses.has(type)) return
  followedClasses.add(type)
  // A subclass that calls `super.ngOnDestroy()` has not finished yet.
  wrapHook(type.prototype, HOOK, (each) => each.constructor === type && destroyed(each))
  if (isPipe(type)) reportLeak(host, lifetime, 'In a pipe, use createScope().')
  else if (!onComponentDestroy(type, destroyed) && isPastConstructor(host)) {
    reportLeak(host, lifetime, 'Call componentUtil(this) in its constructor.')
  }
}

/** Angular takes the hook from the prototype, once for each template, and never uses a destroyed instance again. */
export function followAngular(host: object, lifetime: Lifetime): HostKind {
  followInstances(host, lifetime)
  lifetime.enter('attached')
  endingOf(host).add(() => lifetime.destroy())
  // An injector calls the hook on its services themselves, where it may be a class field.
  const refresh = (): void => wrapHook(host, HOOK, destroyed)
  lifetime.whenConstructed(refresh)
  return { refresh, isAttached: () => true, runsUntilDestroyed: true }
}
