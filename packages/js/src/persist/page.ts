import { EMPTY, filter, fromEvent, map, merge, Observable, startWith, switchMap } from 'rxjs'
import { isWebStorage } from './find-storage'
import { forgottenKey } from './forgotten'
import type { PersistStorage, Settings } from './types'

/** A page or a worker. In Node, an open channel would keep the process alive. */
const isBrowser = (): boolean => typeof addEventListener === 'function'

/** Web Storage tells other tabs of a write by itself. */
function openChannel(storage: PersistStorage, key: string): BroadcastChannel | undefined {
  if (isBrowser() && typeof BroadcastChannel === 'function' && !isWebStorage(storage)) {
    return new BroadcastChannel(`rx-facade:${key}`)
  }
}

/** Emits true when the page is left, and false when it is back. */
function pageLeft(): Observable<boolean> {
  if (!isBrowser() || typeof document === 'undefined') return EMPTY
  return merge(
    fromEvent(globalThis, 'pagehide', () => true),
    // Not the one that ends the page's load.
    fromEvent<PageTransitionEvent>(globalThis, 'pageshow').pipe(
      filter((event) => event.persisted !== false),
      map(() => false),
    ),
  )
}

/** Emits true when the page is hidden or left, and false when it is back. */
export function pageHidden(): Observable<boolean> {
  if (!isBrowser() || typeof document === 'undefined') return EMPTY
  return merge(
    pageLeft(),
    fromEvent(document, 'visibilitychange').pipe(map(() => document.visibilityState === 'hidden')),
  )
}

export function tellOtherTabs(storage: PersistStorage, key: string): void {
  const channel = openChannel(storage, key)
  channel?.postMessage(null)
  channel?.close()
}

function messages(storage: PersistStorage, key: string): Observable<unknown> {
  const listening$ = new Observable((subscriber) => {
    const channel = openChannel(storage, key)
    if (channel) channel.onmessage = (event) => subscriber.next(event)
    return () => channel?.close()
  })
  // A message would drive a page that was left out of the back/forward cache.
  return pageLeft().pipe(
    startWith(false),
    switchMap((isLeft) => (isLeft ? EMPTY : listening$)),
  )
}

/** Emits when another tab may have forgotten the key or, with `syncTabs`, changed it. */
export function newsFromOtherTabs(storage: PersistStorage, { key, syncTabs }: Settings): Observable<unknown> {
  if (!isBrowser()) return EMPTY
  const matters = (event: StorageEvent): boolean =>
    event.key === forgottenKey(key) || (!!syncTabs && (event.key ?? key) === key)
  return merge(
    // A frozen or cached page hears nothing.
    pageHidden().pipe(filter((isHidden) => !isHidden)),
    syncTabs ? messages(storage, key) : EMPTY,
    fromEvent<StorageEvent>(globalThis, 'storage').pipe(filter(matters)),
  )
}
