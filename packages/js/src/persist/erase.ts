import { describeFailure } from './failure'
import { assertKey } from './options'
import { tellOtherTabs } from './storage/channel'
import { eraseWithCopies } from './storage/copies'
import { findStorage } from './storage/find-storage'
import { enqueue, queueOf, type Steps } from './storage/queue'
import { readForgottenAt, tombstone, tombstoneKey } from './storage/tombstone'
import type { KeyOptions, PersistStorage } from './types'

/** A tab that has not heard yet may begin a new text while this runs. That must count as from before. */
const GRACE_MS = 10_000

/** Has each user of a key drop what it knows, and runs `erase` ahead of their waiting saves. */
function eraseKey(
  caller: 'forget' | 'discard',
  options: KeyOptions,
  erase: (storage: PersistStorage, key: string) => Steps,
): Promise<void> {
  return new Promise((resolve, reject) => {
    assertKey(caller, options)
    const { key } = options
    const storage = findStorage(options)
    if (!storage) return resolve()
    const { users } = queueOf(storage, key)

    function* task(): Steps {
      try {
        yield* erase(storage!, key)
        // Each reads the tombstone now, or it would miss that another tab forgets the key again.
        for (const user of users) user.refresh()
        resolve()
      } catch (error) {
        reject(describeFailure(`${caller}("${key}") failed`, error, '. Call it again.'))
      }
    }

    for (const user of users) user.drop(caller === 'forget')
    enqueue(storage, key, task(), 1)
  })
}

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

/**
 * Removes a key and its copies from the storage, and drops a save that is waiting. No state changes, and the next
 * change is saved as usual. Rejects if the storage fails. To sign out, use {@link forget}.
 *
 * @example
 * await discard({ key: `draft-${id}` })
 */
export function discard(options: KeyOptions): Promise<void> {
  return eraseKey('discard', options, eraseWithCopies)
}
