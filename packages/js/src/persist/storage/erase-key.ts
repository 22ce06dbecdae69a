import { describeFailure } from '../failure'
import { assertKey } from '../options'
import type { KeyOptions, PersistStorage } from '../types'
import { findStorage } from './find-storage'
import { enqueue, queueOf, type Steps } from './queue'

/** Has each user of a key drop what it knows, and runs `erase` ahead of their waiting saves. */
export function eraseKey(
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
        reject(describeFailure(`${caller}("${key}") failed`, error, '. Data may remain. Call it again.'))
      }
    }

    for (const user of users) user.drop(caller === 'forget')
    enqueue(storage, key, task(), 1)
  })
}
