import { hasOwn, isPlainObject, type Dictionary } from '../../shared/objects'

/** Reads a key, without mistaking what all objects inherit (`constructor`, `__proto__`) for data. */
export function readKey(object: unknown, key: PropertyKey): unknown {
  const value = (object as Dictionary | undefined)?.[key]
  return (typeof value === 'function' || key === '__proto__') && object && key in {} && !hasOwn(object, key)
    ? undefined
    : value
}

/**
 * True for the same value, and for two plain objects or two arrays whose entries are the same by `Object.is`.
 *
 * @example
 * state.select(({ first, last }) => ({ first, last }), shallowEqual)
 */
export function shallowEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (Array.isArray(a) ? !Array.isArray(b) : !isPlainObject(a) || !isPlainObject(b)) return false
  const keys = Reflect.ownKeys(a as object)
  return (
    keys.every((key) => Object.is((a as Dictionary)[key], (b as Dictionary)[key]) && hasOwn(b, key)) &&
    keys.length === Reflect.ownKeys(b as object).length
  )
}
