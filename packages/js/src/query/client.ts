import type { QueryClient } from '@tanstack/query-core'
import { Observable, type Subscriber, type TeardownLogic } from 'rxjs'

export function assertClient(client: unknown, caller: string): void {
  if (typeof (client as Partial<QueryClient> | undefined)?.mount !== 'function') {
    throw new TypeError(`${caller} needs a QueryClient as its first argument.`)
  }
}

/** A stream during which the client is mounted, and so hears of focus and of coming online. */
export function whileMounted<T>(
  client: QueryClient,
  start: (subscriber: Subscriber<T>) => TeardownLogic,
): Observable<T> {
  return new Observable((subscriber) => {
    client.mount()
    subscriber.add(() => client.unmount())
    return start(subscriber)
  })
}
