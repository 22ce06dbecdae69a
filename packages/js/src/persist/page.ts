import { EMPTY, filter, fromEvent, map, merge, Observable } from 'rxjs'

const channelName = (key: string): string => `rx-facade:${key}`

/** A page or a worker. In Node, an open channel would keep the process alive. */
const isBrowser = (): boolean => typeof addEventListener === 'function'
const hasChannels = (): boolean => isBrowser() && typeof BroadcastChannel === 'function'

/** Emits true when the page is hidden or left, and false when it is back. */
export function pageHidden(): Observable<boolean> {
  if (!isBrowser() || typeof document === 'undefined') return EMPTY
  return merge(
    fromEvent(globalThis, 'pagehide', () => true),
    fromEvent(globalThis, 'pageshow', () => false),
    fromEvent(document, 'visibilitychange').pipe(map(() => document.visibilityState === 'hidden')),
  )
}

/** Only Web Storage tells other tabs of a write by itself. */
export function tellOtherTabs(key: string): void {
  if (!hasChannels()) return
  const channel = new BroadcastChannel(channelName(key))
  channel.postMessage(null)
  channel.close()
}

/** Emits when another tab may have saved under `key`, or cleared the storage. */
export function savesElsewhere(key: string): Observable<unknown> {
  if (!isBrowser()) return EMPTY
  return merge(
    fromEvent<StorageEvent>(globalThis, 'storage').pipe(filter((event) => (event.key ?? key) === key)),
    // A frozen or cached page hears nothing.
    pageHidden().pipe(filter((isHidden) => !isHidden)),
    new Observable((subscriber) => {
      if (!hasChannels()) return
      const channel = new BroadcastChannel(channelName(key))
      channel.onmessage = (event) => subscriber.next(event)
      return () => channel.close()
    }),
  )
}
