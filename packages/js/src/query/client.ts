import { onlineManager, type QueryClient } from '@tanstack/query-core'
import { Observable, type Subscriber, type TeardownLogic } from 'rxjs'

export function assertClient(client: unknown, caller: string): void {
  if (typeof (client as Partial<QueryClient> | undefined)?.getQueryCache !== 'function') {
    throw new TypeError(`${caller} needs a QueryClient as its first argument.`)
  }
}

const isBrowserOffline = (): boolean => typeof window !== 'undefined' && window.navigator?.onLine === false

/** What the browser said when TanStack last stopped listening, or else when the app loaded. */
let wasOffline = /* @__PURE__ */ isBrowserOffline()
let stopWaiting: (() => void) | undefined

/**
 * TanStack hears of the network only while it has a listener, so this tells it of an `offline` event that it missed.
 * Only a change of `navigator.onLine` counts, because some browsers say false all along, though requests work.
 */
function catchUpWithNetwork(): void {
  if (onlineManager.hasListeners() || wasOffline || !isBrowserOffline()) return
  onlineManager.setOnline(false)
  // The app may have replaced TanStack's own listener with one that would never take this back.
  window.addEventListener('online', () => onlineManager.setOnline(true), { once: true })
}

/** Left offline with no listener, TanStack would pause every later request. */
function listenUntilOnline(): void {
  wasOffline = isBrowserOffline()
  if (stopWaiting || onlineManager.isOnline()) return
  stopWaiting = onlineManager.subscribe(() => {
    if (!onlineManager.isOnline()) return
    wasOffline = isBrowserOffline()
    stopWaiting?.()
    stopWaiting = undefined
  })
}

/** A stream during which the client is mounted, and so hears of focus and of coming online. */
export function whileMounted<T>(
  client: QueryClient,
  start: (subscriber: Subscriber<T>) => TeardownLogic,
): Observable<T> {
  return new Observable((subscriber) => {
    catchUpWithNetwork()
    client.mount()
    subscriber.add(() => {
      listenUntilOnline()
      client.unmount()
    })
    return start(subscriber)
  })
}
