import { eraseWithCopies } from './storage/copies'
import { eraseKey } from './storage/erase-key'
import { tellOtherTabs } from './storage/channel'
import { readForgottenAt, tombstone, tombstoneKey } from './storage/tombstone'
import type { KeyOptions } from './types'

/** A tab that has not heard yet may begin a new text while this runs. That must count as from before. */
const GRACE_MS = 10_000

/**
 * Erases what is stored under a key, and its copies, so that no tab and no write under way brings it back. The
 * persisted keys of each state that uses the key go back to their defaults: in this page at once, and in other tabs at
 * the latest when they next save. Rejects if the storage fails.
 *
 * @example
 * await forget({ key: 'todos' })
 */
export function forget(options: KeyOptions): Promise<void> {
  return eraseKey('forget', options, function* (storage, key) {
    // This makes room for the tombstone. And a tab that finds that can no longer find the data.
    yield* eraseWithCopies(storage, key)
    const time = Math.max(Date.now() + GRACE_MS, ((yield* readForgottenAt(storage, key)) || 0) + 1)
    yield storage.setItem(tombstoneKey(key), tombstone(time))
    // Another tab may have saved meanwhile. One that saves from now on finds the tombstone, and takes its save back.
    yield* eraseWithCopies(storage, key)
    tellOtherTabs(storage, key)
  })
}
