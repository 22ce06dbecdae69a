import { isPlainObject, tagOf } from '../shared/objects'
import { serialise } from './serialise'
import { isObject } from './values'

/** Stands for a value's content. What cannot be stored stands for itself. */
export function fingerprint(value: unknown): unknown {
  try {
    return serialise(value)
  } catch {
    return value
  }
}

function partsOf(value: object): unknown[] | undefined {
  if (Array.isArray(value)) return value
  if (isPlainObject(value)) return [...Object.keys(value), ...Object.values(value)]
  const collection = value as Map<unknown, unknown>
  if (tagOf(value) === 'Set') return [...collection.values()]
  if (tagOf(value) === 'Map') return [...collection.keys(), ...collection.values()]
}

/** Whether two values have the same content, in the same order. */
export function equal(a: unknown, b: unknown, compared?: Map<object, Set<object>>): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b) || tagOf(a) !== tagOf(b)) return false
  const [left, right] = [partsOf(a), partsOf(b)]
  if (!left || !right) return fingerprint(a) === fingerprint(b)
  if (left.length !== right.length) return false

  // A pair met again is part of a cycle, or was found equal.
  compared ||= new Map()
  const partners = compared.get(a) || new Set()
  if (partners.has(b)) return true
  compared.set(a, partners.add(b))
  for (let index = 0; index < left.length; index++) {
    if (!equal(left[index], right[index], compared)) return false
  }
  return true
}
