import { isPlainObject, tagOf } from '../shared/objects'

export type Entries = Map<unknown, unknown>

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

/** The entries of a plain object, or of a Map whose keys are still the same keys after being stored. */
export function keyedEntries(value: unknown): Entries | undefined {
  if (isPlainObject(value)) return new Map(Object.entries(value))
  if (tagOf(value) === 'Map' && !Array.from((value as Entries).keys()).some(isObject)) {
    return new Map(value as Entries)
  }
}

/** Builds a collection of the same kind as `model`. No key reaches a prototype. */
export function rebuild(model: unknown, entries: Entries): unknown {
  if (isPlainObject(model)) {
    return Object.setPrototypeOf(Object.fromEntries(entries), Object.getPrototypeOf(model))
  }
  if (tagOf(model) === 'Map') return entries
  return Array.isArray(model) ? Array.from(entries.values()) : new Set(entries.values())
}
