import { isBrowser, openChannel } from '../storage/channel'
import { tombstoneKey } from '../storage/tombstone'
import type { PersistStorage, Settings } from '../types'

/**
 * Calls `refresh` when another tab may have forgotten the key or, with `syncTabs`, changed it. Calls `setHidden` when
 * the page is hidden or left, and when it is back. Returns the teardown.
 */
export function watchPage(
  storage: PersistStorage,
  { key, syncTabs }: Settings,
  refresh: () => void,
  setHidden: (isHidden: boolean) => void,
): (() => void) | undefined {
  if (!isBrowser()) return
  let channel: BroadcastChannel | undefined

  function listen(isListening: boolean): void {
    channel?.close()
    channel = isListening && syncTabs ? openChannel(storage, key) : undefined
    if (channel) channel.onmessage = refresh
  }

  function hear(event: Event): void {
    const { type, key: changed, persisted } = event as StorageEvent & PageTransitionEvent
    if (changed !== undefined) {
      if (changed === tombstoneKey(key) || (syncTabs && (changed ?? key) === key)) refresh()
      // The `pageshow` that ends the page's load is no return.
    } else if (type !== 'pageshow' || persisted !== false) {
      const isVisibility = type === 'visibilitychange'
      const isHidden = isVisibility ? document.visibilityState === 'hidden' : type === 'pagehide'
      // A message would drive a page that was left out of the back/forward cache.
      if (!isVisibility) listen(!isHidden)
      setHidden(isHidden)
      // A frozen or cached page has heard nothing.
      if (!isHidden) refresh()
    }
  }

  const types = ['pagehide', 'pageshow', 'visibilitychange', 'storage']
  for (const type of types) addEventListener(type, hear, true)
  listen(true)
  return () => {
    for (const type of types) removeEventListener(type, hear, true)
    listen(false)
  }
}
