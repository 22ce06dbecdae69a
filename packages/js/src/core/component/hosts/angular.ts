import type { HostKind, Lifetime } from '../lifetime'
import { isPastConstructor, onComponentDestroy, roleOf } from './angular-internals'
import { wakingZone } from './angular-zone'
import { reportLeak } from './report-leak'
import { wrapHook } from './wrap-hook'

const HOOK = 'ngOnDestroy'

const lifetimes = /* @__PURE__ */ new WeakMap<object, Lifetime[]>()
/** Also holds the instances that were destroyed before their first call. */
const destroyed = /* @__PURE__ */ new WeakSet<object>()
const followedClasses = /* @__PURE__ */ new WeakSet<object>()

/** Knows a writable signal by its public method. */
export function isSignal(value: unknown): boolean {
  return typeof value === 'function' && 'asReadonly' in value
}

function destroy(host: object): void {
  destroyed.add(host)
  for (const lifetime of lifetimes.get(host) || []) lifetime.destroy()
}

/** A component may call its own hook to start afresh. Its view tells of the real end. */
function afterHook(host: object): void {
  const role = roleOf(host.constructor)
  if (role && role !== 'component') destroy(host)
  else lifetimes.get(host)?.forEach((lifetime) => lifetime.end())
}

function followClass(host: object, lifetime: Lifetime): void {
  const type = host.constructor
  onComponentDestroy(type, destroy)
  if (type === Object || followedClasses.has(type)) return
  followedClasses.add(type)
  // A subclass that calls `super.ngOnDestroy()` has not finished yet.
  wrapHook(type.prototype, HOOK, (each) => each.constructor === type && afterHook(each))
  const role = roleOf(type)
  if (role === 'pipe') reportLeak(host, lifetime, 'In a pipe, use createScope().')
  else if (role !== 'component' && isPastConstructor(host)) {
    reportLeak(host, lifetime, 'Call componentUtil(this) in its constructor.')
  }
}

/** Angular takes the hook from the prototype, once for each template, and never uses a destroyed instance again. */
export function followAngular(host: object, lifetime: Lifetime): HostKind {
  followClass(host, lifetime)
  lifetimes.set(host, [...(lifetimes.get(host) || []), lifetime])
  if (destroyed.has(host)) lifetime.destroy()
  lifetime.enter('attached')
  // An injector calls the hook on its services themselves, where it may be a class field.
  const refresh = (): void => wrapHook(host, HOOK, afterHook)
  lifetime.whenConstructed(refresh)
  return {
    refresh,
    isAttached: () => true,
    runsUntilDestroyed: true,
    adapt: wakingZone,
    beforeAssign(field, value) {
      // Not by reading the field, which would call its getter.
      if (isSignal(Object.getOwnPropertyDescriptor(host, field)?.value) && !isSignal(value)) {
        throw new TypeError(`bind({ ${field} }) would replace a signal. Use a plain field, or toSignal().`)
      }
    },
  }
}
