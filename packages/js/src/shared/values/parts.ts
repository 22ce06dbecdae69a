// Takes a value apart and puts it together again, so that the walks need not know each kind.
import { isObject, isPlainObject, tagOf, type Dictionary } from '../objects'

/** A `leaf` is not looked into: a primitive, a Date, a typed array, a function, an instance of a class. */
export type Kind = 'object' | 'Map' | 'array' | 'sparse array' | 'Set' | 'leaf'

export function kindOf(value: unknown): Kind {
  if (!isObject(value)) return 'leaf'
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at++)
      if (value[at] === undefined && !(at in value)) return 'sparse array'
    return 'array'
  }
  if (isPlainObject(value)) return 'object'
  const tag = tagOf(value)
  return tag === 'Map' || tag === 'Set' ? tag : 'leaf'
}

/** Whether the parts are keys and values in turn. */
export const isKeyed = (kind: Kind): boolean => kind === 'object' || kind === 'Map'

/** A getter that throws gives its error. */
function readField(object: object, key: string): unknown {
  try {
    return (object as Record<string, unknown>)[key]
  } catch (error) {
    return new Error(String(error))
  }
}

/** A new list of all that a value holds. A sparse array gives its length, and then indexes and items in turn. */
export function partsOf(value: object, kind = kindOf(value)): unknown[] {
  if (kind === 'array' || kind === 'Set') return Array.from(value as unknown[])
  const parts: unknown[] = []
  if (kind === 'object') for (const key of Object.keys(value)) parts.push(key, readField(value, key))
  else if (kind === 'Map') (value as Map<unknown, unknown>).forEach((item, key) => parts.push(key, item))
  else if (kind === 'sparse array') {
    parts.push((value as unknown[]).length)
    for (const key of Object.keys(value)) if (key === `${+key >>> 0}`) parts.push(+key, readField(value, key))
  }
  return parts
}

/** What {@link fill} fills. It exists before its parts do, so that they can refer back to it. */
export function emptyLike(model: object, kind: Kind): object {
  if (kind === 'object') return Object.getPrototypeOf(model) ? {} : Object.create(null)
  return kind === 'Map' ? new Map() : kind === 'Set' ? new Set() : []
}

/** The reverse of {@link partsOf}. No key reaches a prototype. */
export function fill(empty: object, kind: Kind, parts: unknown[]): object {
  if (kind === 'array') for (const item of parts) (empty as unknown[]).push(item)
  else if (kind === 'Set') for (const item of parts) (empty as Set<unknown>).add(item)
  else {
    for (let at = kind === 'sparse array' ? 1 : 0; at < parts.length; at += 2) {
      const key = parts[at] as string
      const value = parts[at + 1]
      if (kind === 'Map') (empty as Map<unknown, unknown>).set(key, value)
      else if (key in empty) {
        Object.defineProperty(empty, key, { value, enumerable: true, writable: true, configurable: true })
      } else (empty as Record<string, unknown>)[key] = value
    }
    if (kind === 'sparse array') (empty as unknown[]).length = parts[0] as number
  }
  return empty
}

/** A shallow copy of a plain object. */
export function copyFields(object: object): Dictionary {
  try {
    return { ...object }
  } catch {
    return fill({}, 'object', partsOf(object)) as Dictionary
  }
}
