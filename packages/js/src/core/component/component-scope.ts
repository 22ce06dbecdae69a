import { isObservable, Observable } from 'rxjs'
import { hasOwn } from '../../shared/objects'
import { checkBinding } from '../development/bindings'
import { assertObservable } from '../errors/assert-observable'
import { startTogether } from '../events/start-up'
import type { Scope } from '../scope/create-scope'
import { findHookLine, findListenerLine, takeTrace } from './connect-hook'
import type { Lifetime } from './lifetime'
import type { Call } from './repeats'
import { follow } from './stream'

/** Subscriptions that last as long as the component `Host`. All methods work detached. */
export interface ComponentScope<Host> extends Omit<Scope, 'destroy'> {
  /** Assigns each value of each stream to the host's public field of that name. */
  bind<K extends keyof Host>(this: void, sources: { [Field in K]: Observable<Host[Field]> }): void
  /** Ends every subscription for good: later ones never start. A destroy hook alone lets a host be used again. */
  destroy(this: void): void
}

type Fields = Record<string, unknown>

/** Whether the field's own initialiser may be still to come, and overwrite what is bound now. */
function isEarly(host: Fields, field: string, { phase, stay, kind }: Lifetime): boolean {
  return phase === 'new' || !(field in host) || (phase === 'connecting' && !stay && !!kind.hidesConstructor)
}

function createSetter(host: Fields, field: string, lifetime: Lifetime): (value: unknown) => void {
  const assign = (value: unknown): void => {
    lifetime.kind.beforeAssign?.(field, value)
    host[field] = value
  }
  if (!isEarly(host, field, lifetime)) return assign
  let latest: [unknown] | undefined
  lifetime.whenConstructed(() => {
    if (!latest || Object.is(host[field], latest[0])) return
    // A setter without a getter has not been overwritten.
    if (host[field] !== undefined || hasOwn(host, field)) assign(latest[0])
  })
  return (value) => {
    latest = [value]
    assign(value)
  }
}

function stayOf({ phase, stay, hook }: Lifetime, line: string | undefined): number | undefined {
  if (phase !== 'new') return stay
  // An async hook can make the first call when its element has been and gone.
  if (hook.isAsync) return line ? -1 : 0
}

/** The methods of one host. Each takes its own stack trace, so that its caller is always at one depth. */
export function createComponentScope(host: Fields, lifetime: Lifetime): ComponentScope<Fields> {
  const { hook, kind } = lifetime

  /** Whether the connect hook may be the caller. Only then is a stack trace worth its cost. */
  function mayBeInHook(): boolean {
    kind.refresh()
    return lifetime.phase === 'connecting' || hook.isAsync || !!kind.mayHaveReturned
  }

  function request<T>(
    method: Call['method'],
    source$: Observable<T>,
    listener: unknown,
    where?: string[] | string | false,
  ): Observable<T> {
    const isConnecting = lifetime.phase === 'connecting'
    const line = Array.isArray(where)
      ? findHookLine(where, hook.name, isConnecting)
      : where || (isConnecting ? '' : undefined)
    const stay = stayOf(lifetime, line)
    return follow(lifetime, { method, source$, listener, stay, line }) as Observable<T>
  }

  return {
    subscribe(source$, listener) {
      assertObservable(source$, 'subscribe()')
      const where = mayBeInHook() && (findListenerLine(hook, listener) || takeTrace())
      return lifetime.scope().subscribe(request('subscribe', source$, listener, where), listener)
    },
    justSubscribe(...features$) {
      for (const feature$ of features$) assertObservable(feature$, 'justSubscribe()')
      const trace = mayBeInHook() && takeTrace()
      startTogether(features$, (feature$) =>
        lifetime.scope().subscribe(request('justSubscribe', feature$, undefined, trace)),
      )
    },
    untilDestroyed<T>(source$: Observable<T>) {
      assertObservable(source$, 'untilDestroyed()')
      const trace = mayBeInHook() && takeTrace()
      return new Observable<T>((subscriber) => {
        kind.refresh()
        // Its listener is further down the pipe, so it is like no other.
        const followed$ = request('untilDestroyed', source$, {}, trace)
        lifetime.scope().untilDestroyed(followed$).subscribe(subscriber)
      })
    },
    bind(sources) {
      if (!sources || isObservable(sources)) {
        throw new TypeError('bind() needs streams by field, as in { count: count$ }.')
      }
      const streams = sources as Record<string, Observable<unknown>>
      const fields = Object.keys(streams)
      for (const field of fields)
        if (!isObservable(streams[field])) assertObservable(streams[field], `bind({ ${field} })`)
      kind.refresh()
      for (const field of fields) {
        const subscription = lifetime
          .scope()
          .subscribe(request('bind', streams[field]!, field), createSetter(host, field, lifetime))
        DEV: checkBinding(host, field, subscription)
      }
    },
    destroy: () => lifetime.destroy(),
  }
}
