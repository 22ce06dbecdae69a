export type Dictionary = Record<PropertyKey, unknown>

export function isObject(value: unknown): value is object {
  return !!value && typeof value === 'object'
}

/** An object literal or a prototype-less object, from any realm. */
export function isPlainObject(value: unknown): value is Dictionary {
  return !!value && typeof value === 'object' && !Object.getPrototypeOf(Object.getPrototypeOf(value) || value)
}

export function hasOwn(object: unknown, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key)
}

/** The built-in kind of a value, such as "Date". Unlike `instanceof`, it holds across realms: iframes, and Jest. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}
