import { NEVER, Observable } from 'rxjs'
import type { HostKind, Lifetime } from '../lifetime'
import { originOf, type Call } from '../repeats'
import { isElement, noticeArrival } from './dom'
import { wrapHook } from './wrap-hook'

interface LitHost {
  hasUpdated: boolean
  addController(controller: object): void
}

export function isLit(host: object): host is LitHost {
  return 'addController' in host && 'hasUpdated' in host
}

/** Lit's server renders an element in one go, and never attaches or removes it. */
function readOnce({ method, source$ }: Call, waitsForAttachment: boolean): Observable<unknown> {
  const origin = originOf(source$)
  const holdsValue = method !== 'justSubscribe' && ('get' in origin || 'getValue' in origin)
  if (waitsForAttachment && !holdsValue) return NEVER
  return new Observable((subscriber) =>
    source$
      .subscribe(
        (value) => subscriber.next(value),
        (error) => subscriber.error(error),
      )
      .unsubscribe(),
  )
}

/** A Lit element, which tells its controllers where it is. */
export function followLit(host: LitHost, lifetime: Lifetime): HostKind {
  if (!isElement(host)) return { adapt: (call) => readOnce(call, lifetime.resumes) }
  // The element's own hook may call us before it calls Lit's.
  const refresh = (): void => noticeArrival(host, lifetime)
  if (host.hasUpdated) lifetime.enter('away')
  // For a test that calls the hook by hand.
  if (!lifetime.resumes) wrapHook(host, 'disconnectedCallback', () => lifetime.end())
  host.addController({ hostConnected: refresh, hostDisconnected: () => lifetime.leave() })
  return { refresh, isAttached: () => host.isConnected }
}
