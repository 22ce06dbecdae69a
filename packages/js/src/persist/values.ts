export type Entries = Map<unknown, unknown>

/** Works across realms, unlike `instanceof`. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** An object literal or a prototype-less object. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) || value)
}

/** The entries of a plain object, or of a Map whose keys are still the same keys after being stored. */
export function keyedEntries(value: unknown): Entries | undefined {
  if (isRecord(value)) return new Map(Object.entries(value))
  if (tagOf(value) === 'Map' && !Array.from((value as Entries).keys()).some(isObject)) {
    return new Map(value as Entries)
  }
}

/** Builds a collection of the same kind as `model`. No key reaches a prototype. */
export function rebuild(model: unknown, entries: Entries): unknown {
  if (isRecord(model)) {
    return Object.setPrototypeOf(Object.fromEntries(entries), Object.getPrototypeOf(model))
  }
  if (tagOf(model) === 'Map') return entries
  return Array.isArray(model) ? Array.from(entries.values()) : new Set(entries.values())
}
