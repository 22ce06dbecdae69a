import { defer, isObservable, type Observable } from 'rxjs'
import { assertObservable } from '../errors/assert-observable'
import type { Scope } from '../scope/create-scope'
import { findHookLine } from './connect-hook'
import type { Lifetime } from './lifetime'
import type { Call } from './repeats'

/** Subscriptions that last as long as the component `Host`. All methods work detached. */
export interface ComponentScope<Host> extends Omit<Scope, 'destroy'> {
  /** Assigns each value of each stream to the host's public field of that name. */
  bind<K extends keyof Host>(this: void, sources: { [Field in K]: Observable<Host[Field]> }): void
  /** Ends every subscription for good: later ones never start. A destroy hook alone lets a host be used again. */
  destroy(this: void): void
}

type Fields = Record<string, unknown>

function createSetter(host: Fields, field: string, lifetime: Lifetime): (value: unknown) => void {
  if (lifetime.phase !== 'new' && field in host) return (value) => (host[field] = value)
  // The field's own initialiser may be still to come.
  let latest: [unknown] | undefined
  lifetime.whenConstructed(() => latest && !Object.is(host[field], latest[0]) && ([host[field]] = latest))
  return (value) => ([host[field]] = latest = [value])
}

/** The methods of one host. `hookName` and `asyncHook` describe its connect hook, if it has one. */
export function createComponentScope(
  host: Fields,
  lifetime: Lifetime,
  hookName = '',
  asyncHook = '',
): ComponentScope<Fields> {
  /** Whether the connect hook may be the caller. Only then is a stack trace worth its cost. */
  function mayBeInHook(): boolean {
    lifetime.kind.refresh?.()
    return !!asyncHook || lifetime.phase === 'connecting'
  }

  function follow<T>(
    method: Call['method'],
    source$: Observable<T>,
    listener: unknown,
    trace?: Error | false,
  ): Observable<T> {
    const isConnecting = lifetime.phase === 'connecting'
    const line = trace ? findHookLine(trace, hookName, isConnecting) : isConnecting ? '' : undefined
    // A hook has run, so a host that was never seen attached has been and gone.
    const stay = line && lifetime.phase === 'new' ? -1 : lifetime.stay
    return lifetime.follow({ method, source$, listener, stay, line, asyncHook }) as Observable<T>
  }

  return {
    subscribe(source$, listener) {
      assertObservable(source$, 'subscribe()')
      const followed$ = follow('subscribe', source$, listener, mayBeInHook() && new Error())
      return lifetime.scope().subscribe(followed$, listener)
    },
    justSubscribe(...features$) {
      for (const feature$ of features$) assertObservable(feature$, 'justSubscribe()')
      const trace = mayBeInHook() && new Error()
      for (const feature$ of features$) {
        lifetime.scope().subscribe(follow('justSubscribe', feature$, undefined, trace))
      }
    },
    untilDestroyed(source$) {
      assertObservable(source$, 'untilDestroyed()')
      const trace = mayBeInHook() && new Error()
      return defer(() => {
        lifetime.kind.refresh?.()
        // Its listener is further down the pipe, so it is like no other.
        return lifetime.scope().untilDestroyed(follow('untilDestroyed', source$, {}, trace))
      })
    },
    bind(sources) {
      if (!sources || isObservable(sources)) {
        throw new TypeError('bind() needs streams by field, as in { count: count$ }.')
      }
      const fields = Object.entries<Observable<unknown>>(sources)
      for (const [field, source$] of fields) assertObservable(source$, `bind({ ${field} })`)
      lifetime.kind.refresh?.()
      for (const [field, source$] of fields) {
        lifetime.scope().subscribe(follow('bind', source$, field), createSetter(host, field, lifetime))
      }
    },
    destroy: () => lifetime.destroy(),
  }
}
