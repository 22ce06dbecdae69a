import { eraseCopies } from './copies'
import { findStorage } from './find-storage'
import { erase, forgottenKey, forgottenText, readForgottenTime } from './forgotten'
import { assertPlace } from './options'
import { tellOtherTabs } from './page'
import { syncsOf } from './page-syncs'
import { describeFailure } from './report'
import { runFirst, type Steps } from './turns'
import type { PersistStorage, StoragePlace } from './types'

/** A tab that has not heard yet may begin a new text while this runs. That must count as from before. */
const GRACE_MS = 10_000

function* eraseForGood(storage: PersistStorage, key: string): Steps {
  // This makes room for the time. And a tab that finds the time can no longer find the data.
  yield erase(storage, key)
  yield* eraseCopies(storage, key)
  const time = Math.max(Date.now() + GRACE_MS, ((yield* readForgottenTime(storage, key)) ?? 0) + 1)
  yield storage.setItem(forgottenKey(key), forgottenText(time))
  // Another tab may have saved meanwhile. One that saves from now on finds the time, and takes its save back.
  yield erase(storage, key)
  yield* eraseCopies(storage, key)
}

/**
 * Erases what {@link persist} has stored under a key, and its copies, so that no tab and no write under way
 * brings it back. The persisted keys of each state that uses the key go back to their defaults: in this page at
 * once, and in other tabs at the latest when they next save. Rejects if the storage fails.
 *
 * @example
 * await forget({ key: 'todos' })
 */
export function forget(options: StoragePlace): Promise<void> {
  return new Promise((resolve, reject) => {
    assertPlace({ ...options }, 'forget()')
    const { key } = options
    const fail = (error: unknown): void =>
      reject(
        describeFailure(`forget("${key}") failed`, error, 'The data may still be stored. Call it again.'),
      )
    try {
      const storage = findStorage(options)
      if (!storage) return resolve()
      const syncs = syncsOf(storage, key)
      for (const sync of syncs) sync.forget()
      runFirst(storage, key, {
        *start(): Steps {
          try {
            yield* eraseForGood(storage, key)
          } catch (error) {
            return fail(error)
          }
          tellOtherTabs(storage, key)
          // Each learns the time now, or it would miss that another tab forgets the key again.
          for (const sync of syncs) sync.request()
          resolve()
        },
      })
    } catch (error) {
      fail(error)
    }
  })
}
