// A tombstone tells when a key was last forgotten. It has a key of its own, where no tab's late save can overwrite it.
import type { PersistStorage } from '../types'
import type { Steps } from './queue'

export const tombstoneKey = (key: string): string => `${key}.forgotten`

export const tombstone = (time: number): string => `{"rx-facade":1,"forgotten":${time}}`

const TOMBSTONE = /^{"rx-facade":1,"forgotten":(\d+)}$/

/** A storage that cannot remove a key holds a tombstone there. */
export const isEmpty = (text: unknown): boolean => text == null || TOMBSTONE.test(text as string)

/** 0 if it never was. Undefined without an answer, as from a store of files, which throws for a missing one. */
export function* readForgottenAt(storage: PersistStorage, key: string): Steps<number | undefined> {
  try {
    return +Object(TOMBSTONE.exec((yield storage.getItem(tombstoneKey(key))) as string))[1] || 0
  } catch {
    return undefined
  }
}

/** The `started` of a key's first save. It must not pass for one from before the key was forgotten. */
export const startTime = (forgottenAt = 0): number => Math.max(Date.now(), forgottenAt + 1)

export const erase = (storage: PersistStorage, key: string): unknown =>
  storage.removeItem ? storage.removeItem(key) : storage.setItem(key, tombstone(0))
