import { pageWide } from '../shared/page-wide'
import type { StateSync } from './state-sync'
import type { PersistStorage } from './types'

/** Weak, since a sync that has stopped must live no longer than its state. */
interface Register {
  syncs: { deref(): StateSync | undefined }[]
  pruneAt: number
}

const registers = /* @__PURE__ */ pageWide(
  'storage syncs',
  /* @__PURE__ */ new WeakMap<PersistStorage, Register>(),
)

export function registerSync(sync: StateSync): void {
  const entry = registers.get(sync.storage) || { syncs: [], pruneAt: 0 }
  registers.set(sync.storage, entry)
  // An engine without weak references keeps only those that run.
  const reference =
    typeof WeakRef === 'function'
      ? new WeakRef(sync)
      : { deref: () => (sync.state.stopped ? undefined : sync) }
  if (entry.syncs.push(reference) <= entry.pruneAt) return
  entry.syncs = entry.syncs.filter((other) => other.deref())
  entry.pruneAt = 2 * entry.syncs.length
}

/** The syncs of this page that use a storage, or one key of it, whether they run or have stopped. */
export function syncsOf(storage: PersistStorage, key?: string): StateSync[] {
  const syncs = registers.get(storage)?.syncs.flatMap((sync) => sync.deref() ?? []) ?? []
  return syncs.filter((sync) => key === undefined || sync.settings.key === key)
}
