// The keys that keep what a save replaces: one `.previous` for good data, and a `.backup` for each unusable text.
import type { PersistStorage } from '../types'
import { isWebStorage } from './find-storage'
import type { Steps } from './queue'
import { erase, isEmpty } from './tombstone'

/** Copy 0 is the previous text, and the others are backups. */
export const copyKey = (key: string, number: number): string =>
  key + (number > 1 ? `.backup.${number}` : number ? '.backup' : '.previous')

/** The first backup key that is free, or that holds this text already. */
export function* findBackupKey(storage: PersistStorage, key: string, text: unknown): Steps<string> {
  for (let number = 1; ; number++) {
    const held = yield storage.getItem(copyKey(key, number))
    if (held === text || isEmpty(held)) return copyKey(key, number)
  }
}

export function* eraseCopies(storage: PersistStorage, key: string): Steps {
  // Most storages cannot list their keys, and the app may have removed some backups. So look past a gap:
  // further in Web Storage, which is cheap to ask.
  const found: number[] = []
  for (let number = 0; number <= (found[0] || 0) + (isWebStorage(storage) ? 100 : 8); number++) {
    if (!isEmpty(yield storage.getItem(copyKey(key, number)))) found.unshift(number)
  }
  // From the last, so that a failure leaves no gap in front of the rest.
  for (const number of found) yield erase(storage, copyKey(key, number))
}

export function* eraseWithCopies(storage: PersistStorage, key: string): Steps {
  yield erase(storage, key)
  yield* eraseCopies(storage, key)
}
