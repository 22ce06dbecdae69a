import { LONGEST_TIMER_MS } from '../shared/timers'
import { isStorage } from './find-storage'
import type { Settings, StandardSchema, StoragePlace } from './types'

function need(isMet: boolean, what: string, caller = 'persist()'): void {
  if (!isMet) throw new TypeError(`${caller} needs ${what}.`)
}

export function isSchema(validate: unknown): validate is StandardSchema {
  return typeof (validate as Partial<StandardSchema>)['~standard']?.validate === 'function'
}

export function assertPlace({ key, storage }: StoragePlace, caller?: string): void {
  need(
    typeof key === 'string' && key !== '',
    "a key that the state is stored under, as in { key: 'todos' }",
    caller,
  )
  const isUsable = storage == null || typeof storage === 'function' || isStorage(storage)
  need(isUsable, 'a storage with getItem and setItem', caller)
}

export function assertSettings(settings: Settings): void {
  const { version, delayMs = 0, migrate, validate } = settings
  assertPlace(settings)
  need(Number.isSafeInteger(version) && version > 0, 'a whole number from 1 up as version; 0 is plain JSON')
  need(!migrate || typeof migrate === 'function', 'a function as migrate')
  need(
    !validate || typeof validate === 'function' || isSchema(validate),
    'a function or a Standard Schema as validate',
  )
  need(delayMs >= 0 && delayMs <= LONGEST_TIMER_MS, `a delayMs from 0 to ${LONGEST_TIMER_MS}`)
}
