import type { PersistStorage } from '../types'
import { isWebStorage } from './find-storage'

/** A page or a worker. In Node, an open channel would keep the process alive. */
export const isBrowser = (): boolean => !!globalThis.addEventListener

/** Web Storage needs none: it tells other tabs of a write by itself. */
export function openChannel(storage: PersistStorage, key: string): BroadcastChannel | undefined {
  if (isBrowser() && globalThis.BroadcastChannel && !isWebStorage(storage))
    return new BroadcastChannel(`rx-facade:${key}`)
}

export function tellOtherTabs(storage: PersistStorage, key: string): void {
  const channel = openChannel(storage, key)
  channel?.postMessage(0)
  channel?.close()
}
