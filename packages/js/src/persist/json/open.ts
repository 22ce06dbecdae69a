import { isPlainObject } from '../../shared/objects'
import { check } from '../format/check'
import { isNewer, MARKER, toEnvelope, type Envelope } from '../format/envelope'
import type { Steps } from '../storage/queue'
import type { Settings } from '../types'
import { addMissing } from './defaults'
import { readList } from './list'

/** What a key holds. */
export interface Stored extends Partial<Envelope> {
  text?: unknown
  /** What is to be restored. Missing for an empty key, and for unusable text. */
  value?: unknown
  /** The same before `parse`, which may strip the stored keys that are not picked. */
  source?: unknown
  /** Set if the text is unusable. */
  error?: boolean
}

/**
 * Decodes the text, migrates it, adds new defaults, and validates and parses it. Throws if any of that fails, and
 * `stored` then has what was learned so far.
 */
export function* open(stored: Stored, defaults: unknown, options: Settings): Steps {
  const { pick, version = 1, migrate, validate, parse } = options
  let value = stored.text
  try {
    value = JSON.parse((value as string).trim())
  } catch (error) {
    // Bare text from earlier times is version 0. Damaged JSON is not.
    if (/^\s*[[{]/.test(value as string)) throw error
  }
  const envelope = Object.assign(stored, toEnvelope(value))
  const { version: from, removed = [] } = envelope
  const fill = (value: unknown): unknown =>
    addMissing(value, defaults, (path) => !removed.some((other) => `${other}` === `${path}`))

  if (isNewer(envelope, version)) throw new TypeError('it is a newer version')
  if (envelope[MARKER]) value = readList(envelope.data)
  if (from !== version) value = yield migrate?.(value, from)
  if (pick ? !isPlainObject(value) : from !== version && value === undefined) {
    throw new TypeError(`version ${from} needs migrate`)
  }
  value = stored.source = fill(value)
  if (validate) yield* check('validate', options, value)
  stored.value = parse ? fill(yield* check('parse', options, value)) : value
}
