export type Dictionary = Record<PropertyKey, unknown>

/** An object literal or a prototype-less object, from any realm. */
export function isPlainObject(value: unknown): value is Dictionary {
  return !!value && typeof value === 'object' && !Object.getPrototypeOf(Object.getPrototypeOf(value) || value)
}

export function hasOwn(object: unknown, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key)
}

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
