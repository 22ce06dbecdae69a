// The keys that keep what a save replaces: one `.previous` for good data, and a `.backup` for each unusable text.
import { isWebStorage } from './find-storage'
import { erase, forgottenText, holdsNothing, readForgottenTime } from './forgotten'
import { syncsOf } from './page-syncs'
import { report } from './report'
import type { Steps } from './turns'
import type { PersistStorage, Settings } from './types'

/** Most storages cannot be asked for their keys, and the app may have removed some backups. */
const MOST_MISSING_BACKUPS = 8

const previousKey = (key: string): string => `${key}.previous`
const backupKey = (key: string, count = 1): string => `${key}.backup${count > 1 ? `.${count}` : ''}`

function* tryWrite(storage: PersistStorage, key: string, content: unknown): Steps<boolean> {
  try {
    yield storage.setItem(key, content as string)
    return true
  } catch {
    return false
  }
}

/** Tries a write without the `.previous` copy of each key in turn. Gives the copies that went, if it worked. */
function* writeInPlaceOfCopies(
  storage: PersistStorage,
  keys: string[],
  write: () => Steps<boolean>,
): Steps<string[] | undefined> {
  for (const [index, key] of keys.entries()) {
    const name = previousKey(key)
    const forgottenAt = yield* readForgottenTime(storage, key)
    const copy = yield storage.getItem(name)
    if (holdsNothing(copy)) continue
    // Errors do not say alike that a storage is full. So a copy stays if the write works now, or if none does.
    if (yield* write()) return []
    yield storage.setItem(name, forgottenText(0))
    yield erase(storage, name)

    const gone = (yield* write()) ? [] : yield* writeInPlaceOfCopies(storage, keys.slice(index + 1), write)
    if (gone) return [name, ...gone]
    if (forgottenAt === (yield* readForgottenTime(storage, key))) yield storage.setItem(name, copy as string)
    return
  }
}

/** Writes under `target`. `.previous` copies give way if they must, and return if that does not help. */
export function* writeMakingRoom(
  storage: PersistStorage,
  settings: Settings,
  target: string,
  content: unknown,
): Steps {
  try {
    yield storage.setItem(target, content as string)
  } catch (error) {
    const keys = new Set([settings.key, ...syncsOf(storage).map((sync) => sync.settings.key)])
    const gone = yield* writeInPlaceOfCopies(storage, [...keys], () => tryWrite(storage, target, content))
    if (!gone) throw error
    for (const name of gone) report(settings, `removed the copy "${name}"`, error, 'The save took its room.')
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

/** What to do about a failed save. A backup never gives way, so the app must know that there is one. */
export function* adviceOnFailedSave(storage: PersistStorage, key: string): Steps<string> {
  const advice = 'The next change tries again.'
  try {
    if (holdsNothing(yield storage.getItem(backupKey(key)))) return advice
  } catch {
    return advice
  }
  return `${advice} Unusable data is kept in "${backupKey(key)}"; remove that to make room.`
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
