import type { State } from '@rx-facade/js'
import { checkPick } from '../shared/development/check-pick'
import { assertKeys, assertWritable } from '../shared/pick'
import { isStorage } from './storage/find-storage'
import type { StandardSchema } from '../shared/standard-schema'
import type { KeyOptions, Settings } from './types'

export function need(caller: string, isMet: unknown, what: string): void {
  if (!isMet) throw new TypeError(`${caller}() needs ${what}.`)
}

export const isCount = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) > 0

const isFunctionOrMissing = (option: unknown): boolean => !option || typeof option === 'function'

export function assertKey(caller: string, { key }: KeyOptions): void {
  if (!key || typeof key !== 'string') throw new TypeError(`${caller}() needs a key.`)
}

/** Checks the other options that `persist` and `persistJson` share. */
export function assertOptions(caller: string, state: State<unknown>, options: Partial<Settings>): void {
  const { storage, version, migrate, pick } = options
  assertWritable(state, `${caller}()`)
  need(caller, isFunctionOrMissing(storage) || isStorage(storage), 'a storage with getItem and setItem')
  need(caller, isCount(version ?? 1), 'a whole number from 1 up as version; 0 is plain JSON')
  need(caller, isFunctionOrMissing(migrate), 'a function as migrate')
  for (const name of ['validate', 'parse'] as const) {
    const option = options[name]
    const isUsable = isFunctionOrMissing(option) || (option as StandardSchema)['~standard']
    need(caller, isUsable, `a function or a Standard Schema as ${name}`)
  }
  assertKeys(pick, state.get(), `${caller}()`)
  DEV: checkPick(state, pick, `${caller}()`)
}
