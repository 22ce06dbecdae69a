// The keys that keep what a save replaces: one `.previous` for good data, and a `.backup` for each unusable text.
import { activeSyncs } from './active-syncs'
import { isWebStorage } from './find-storage'
import { erase, holdsNothing } from './forgotten'
import { report } from './report'
import type { Steps } from './turns'
import type { PersistStorage, Settings } from './types'

/** Most storages cannot be asked for their keys, and the app may have removed some backups. */
const MOST_MISSING_BACKUPS = 8

const previousKey = (key: string): string => `${key}.previous`
const backupKey = (key: string, count = 1): string => `${key}.backup${count > 1 ? `.${count}` : ''}`

/** Writes under `target`. If that fails, `.previous` copies give way one by one, and return if it does not help. */
export function* writeMakingRoom(
  storage: PersistStorage,
  settings: Settings,
  target: string,
  content: unknown,
  keys = [...new Set([settings.key, ...[...activeSyncs(storage)].map((sync) => sync.settings.key)])],
): Steps {
  try {
    yield storage.setItem(target, content as string)
  } catch (error) {
    for (const [index, key] of keys.entries()) {
      const copy = yield storage.getItem(previousKey(key))
      if (holdsNothing(copy)) continue
      yield erase(storage, previousKey(key))
      try {
        yield* writeMakingRoom(storage, settings, target, content, keys.slice(index + 1))
      } catch {
        yield storage.setItem(previousKey(key), copy as string)
        break
      }
      return report(settings, `removed the copy "${previousKey(key)}"`, error, 'The save took its room.')
    }
    throw error
  }
}

/** One key, so that copies do not pile up. A storage too full for it must still take the save. */
export function* copyPrevious(storage: PersistStorage, settings: Settings, content: unknown): Steps {
  try {
    yield storage.setItem(previousKey(settings.key), content as string)
  } catch (error) {
    report(settings, 'could not copy the previous data', error, 'The save goes ahead.')
  }
}

function* backUp(storage: PersistStorage, settings: Settings, content: unknown): Steps {
  for (let count = 1; ; count++) {
    const target = backupKey(settings.key, count)
    const existing = yield storage.getItem(target)
    if (existing === content) return
    if (holdsNothing(existing)) return yield* writeMakingRoom(storage, settings, target, content)
  }
}

/** Replaces unusable content with `text`, but only if a backup can hold it. */
export function* replaceUnusable(
  storage: PersistStorage,
  settings: Settings,
  content: unknown,
  text: string,
): Steps {
  try {
    yield* backUp(storage, settings, content)
  } catch (error) {
    if (Object(error).name !== 'QuotaExceededError') throw error
    // There may be room for it once, though not twice.
    yield* writeMakingRoom(storage, settings, settings.key, text)
    try {
      return yield* backUp(storage, settings, content)
    } catch {
      yield storage.setItem(settings.key, content as string)
      throw error
    }
  }
  yield* writeMakingRoom(storage, settings, settings.key, text)
}

function* findBackups(storage: PersistStorage, key: string): Steps<string[]> {
  const first = backupKey(key)
  if (isWebStorage(storage)) {
    return Object.keys(storage).filter((name) => name.replace(/\.\d+$/, '') === first)
  }
  const found: string[] = []
  for (let count = 1, last = 0; count <= last + MOST_MISSING_BACKUPS; count++) {
    if (!holdsNothing(yield storage.getItem(backupKey(key, count))))
      found.push(backupKey(key, (last = count)))
  }
  return found
}

export function* eraseCopies(storage: PersistStorage, key: string): Steps {
  if (!holdsNothing(yield storage.getItem(previousKey(key)))) yield erase(storage, previousKey(key))
  // From the last, so that a failure leaves no gap in front of the rest.
  for (const name of (yield* findBackups(storage, key)).reverse()) yield erase(storage, name)
}
