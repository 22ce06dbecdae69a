import { onlineManager, type QueryClient } from '@tanstack/query-core'
import { Observable, type Subscriber, type TeardownLogic } from 'rxjs'

export function assertClient(client: unknown, caller: string): void {
  if (typeof (client as Partial<QueryClient> | undefined)?.getQueryCache !== 'function') {
    throw new TypeError(`${caller} needs a QueryClient as its first argument.`)
  }
}

let stopWaiting: (() => void) | undefined

/** TanStack hears of the network only while it has a listener. Left offline, it would pause every later request. */
function listenUntilOnline(): void {
  if (stopWaiting || onlineManager.isOnline()) return
  stopWaiting = onlineManager.subscribe(() => {
    if (!onlineManager.isOnline()) return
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
    client.mount()
    subscriber.add(() => {
      listenUntilOnline()
      client.unmount()
    })
    return start(subscriber)
  })
}
