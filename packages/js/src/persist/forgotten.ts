// When a key was last forgotten is kept under a key of its own, where no tab's late save can overwrite it.
import type { Steps } from './turns'
import type { PersistStorage } from './types'

export const forgottenKey = (key: string): string => `${key}.forgotten`

export const forgottenText = (time: number): string => `{"rx-facade":1,"forgotten":${time}}`

/** The time in such a text. Undefined for any other. */
export function forgottenTimeIn(content: unknown): number | undefined {
  const found = typeof content === 'string' && /^{"rx-facade":1,"forgotten":(\d+)}$/.exec(content)
  return found ? Number(found[1]) : undefined
}

/** 0 if it never was. Undefined without an answer, as from a store of files, which throws for a missing one. */
export function* readForgottenTime(storage: PersistStorage, key: string): Steps<number | undefined> {
  try {
    return forgottenTimeIn(yield storage.getItem(forgottenKey(key))) ?? 0
  } catch {
    return undefined
  }
}

export function erase(storage: PersistStorage, key: string): unknown {
  return storage.removeItem ? storage.removeItem(key) : storage.setItem(key, forgottenText(0))
}

export const holdsNothing = (content: unknown): boolean =>
  content == null || forgottenTimeIn(content) !== undefined
