// Writing to a storage that is nearly full. A `.previous` copy gives way to a save, and a backup never does.
import { copyKey, findBackupKey } from '../storage/copies'
import { queuesByStorage, type Steps } from '../storage/queue'
import { erase, isEmpty, readForgottenAt, tombstone } from '../storage/tombstone'
import type { PersistStorage, Settings } from '../types'
import { report } from './report'

type Write = () => unknown

function* succeeds(write: Write): Steps<boolean> {
  try {
    yield write()
    return true
  } catch {
    return false
  }
}

/** Tries a write without the `.previous` copy of each key in turn. Gives the copies that went, if it worked. */
function* dropCopiesFor(write: Write, storage: PersistStorage, keys: string[]): Steps<string[] | undefined> {
  for (const [index, key] of keys.entries()) {
    const name = copyKey(key, 0)
    const forgottenAt = yield* readForgottenAt(storage, key)
    const copy = yield storage.getItem(name)
    if (isEmpty(copy)) continue
    // Errors do not say alike that a storage is full. So a copy stays if the write works now, or if none does.
    if (yield* succeeds(write)) return []
    yield storage.setItem(name, tombstone(0))
    yield erase(storage, name)

    const gone = (yield* succeeds(write)) ? [] : yield* dropCopiesFor(write, storage, keys.slice(index + 1))
    if (gone) return [name, ...gone]
    if (forgottenAt === (yield* readForgottenAt(storage, key))) yield storage.setItem(name, copy as string)
    return
  }
}

/** Writes under `to`. `.previous` copies give way if they must, and return if that does not help. */
export function* writeMakingRoom(
  storage: PersistStorage,
  settings: Settings,
  to: string,
  text: unknown,
): Steps {
  const write = (): unknown => storage.setItem(to, text as string)
  try {
    yield write()
  } catch (error) {
    const keys = new Set([settings.key, ...queuesByStorage.get(storage)!.keys()])
    const gone = yield* dropCopiesFor(write, storage, [...keys])
    if (!gone) throw error
    for (const name of gone) report(settings, `removed the copy "${name}"`, error, 'The save took its room.')
  }
}

/** One key, so that copies do not pile up. A storage too full for it must still take the save. */
export function* copyPrevious(storage: PersistStorage, settings: Settings, text: unknown): Steps {
  try {
    yield storage.setItem(copyKey(settings.key, 0), text as string)
  } catch (error) {
    report(settings, 'could not copy the previous data', error, 'The save goes ahead.')
  }
}

/** Replaces unusable text, but only if a backup can hold it. */
export function* replaceUnusable(
  storage: PersistStorage,
  settings: Settings,
  unusable: unknown,
  text: string,
): Steps {
  const { key } = settings
  const target = yield* findBackupKey(storage, key, unusable)
  try {
    yield* writeMakingRoom(storage, settings, target, unusable)
  } catch (error) {
    if (Object(error).name !== 'QuotaExceededError') throw error
    // There may be room for it once, though not twice.
    yield* writeMakingRoom(storage, settings, key, text)
    try {
      return yield* writeMakingRoom(storage, settings, target, unusable)
    } catch {
      yield storage.setItem(key, unusable as string)
      throw error
    }
  }
  yield* writeMakingRoom(storage, settings, key, text)
}

/** What to do about a failed save, if there is a backup that the app may not know of. */
export function* adviceOnBackup(storage: PersistStorage, key: string): Steps<string | undefined> {
  try {
    if (isEmpty(yield storage.getItem(copyKey(key, 1)))) return
  } catch {
    return
  }
  return `The next change tries again. Unusable data is kept in "${copyKey(key, 1)}"; remove that to make room.`
}
