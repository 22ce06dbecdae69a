import { pageWide } from '../shared/page-wide'
import type { StateSync } from './state-sync'
import type { PersistStorage } from './types'

const syncsByStorage = /* @__PURE__ */ pageWide(
  'active syncs',
  /* @__PURE__ */ new WeakMap<PersistStorage, Set<StateSync>>(),
)

/** Those in this page that use the storage: they have a subscriber, or a last save to finish. */
export function activeSyncs(storage: PersistStorage): Set<StateSync> {
  const syncs = syncsByStorage.get(storage) || new Set()
  syncsByStorage.set(storage, syncs)
  return syncs
}

export function activeSyncsOf(storage: PersistStorage, key: string): StateSync[] {
  return [...activeSyncs(storage)].filter((sync) => sync.settings.key === key)
}
