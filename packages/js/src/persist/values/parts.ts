// Takes any storable value apart and puts it together again, so that the walks need not know each kind.
import { isPlainObject, tagOf } from '../../shared/objects'

/** A `view` is a typed array or a DataView. A `leaf` holds no other value: a primitive, a Date, a function. */
export type Kind = 'object' | 'Map' | 'array' | 'sparse array' | 'Set' | 'view' | 'leaf'

type View = ArrayBufferView & { length?: number }

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

export function kindOf(value: unknown): Kind {
  if (!isObject(value)) return 'leaf'
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at++)
      if (value[at] === undefined && !(at in value)) return 'sparse array'
    return 'array'
  }
  if (isPlainObject(value)) return 'object'
  const tag = tagOf(value)
  return tag === 'Map' || tag === 'Set' ? tag : ArrayBuffer.isView(value) ? 'view' : 'leaf'
}

/** Tells apart values of one kind: views by their type, and objects by having a prototype. */
export function isSameType(a: object, b: object): boolean {
  return ArrayBuffer.isView(a)
    ? tagOf(a) === tagOf(b)
    : !Object.getPrototypeOf(a) === !Object.getPrototypeOf(b)
}

/** Whether the parts are keys and values in turn. */
export const isKeyed = (kind: Kind): boolean => kind === 'object' || kind === 'Map'

/** A getter that throws gives its error, which like any error cannot be stored. */
function readField(object: object, key: string): unknown {
  try {
    return (object as Record<string, unknown>)[key]
  } catch (error) {
    return new Error(String(error))
  }
}

/** A new list of all that a value holds. A sparse array gives its length, and then indexes and items in turn. */
export function partsOf(value: object, kind: Kind): unknown[] {
  if (kind === 'array' || kind === 'Set') return Array.from(value as unknown[])
  const parts: unknown[] = []
  if (kind === 'object') for (const key of Object.keys(value)) parts.push(key, readField(value, key))
  else if (kind === 'Map') (value as Map<unknown, unknown>).forEach((item, key) => parts.push(key, item))
  else if (kind === 'sparse array') {
    parts.push((value as unknown[]).length)
    for (const key of Object.keys(value)) if (key === `${+key >>> 0}`) parts.push(+key, readField(value, key))
  } else if (kind === 'view') {
    // A Node Buffer shares its memory with unrelated data.
    const view = ('readUInt8' in value ? new Uint8Array(value as unknown as Uint8Array) : value) as View
    parts.push(view.buffer, view.byteOffset, view.length ?? view.byteLength)
  }
  return parts
}

/** Parts as they are stored, without those `marked`. An item leaves `standIn`, so that the others keep their places. */
export function withoutMarked<Part>(parts: Part[], kind: Kind, marked: Part, standIn: Part): Part[] {
  if (isKeyed(kind)) return parts.filter((part, at) => part !== marked && parts[at ^ 1] !== marked)
  if (kind === 'Set') return parts.filter((part) => part !== marked)
  return parts.map((part) => (part === marked ? standIn : part))
}

/** What {@link assemble} fills. It can exist before its parts do, so that they can refer back to it. */
export function emptyLike(model: object, kind: Kind): object {
  if (kind === 'object') return Object.getPrototypeOf(model) ? {} : Object.create(null)
  return kind === 'Map' ? new Map() : kind === 'Set' ? new Set() : []
}

/** The reverse of {@link partsOf}, which may keep `parts`. No key reaches a prototype. */
export function assemble(model: object, kind: Kind, parts: unknown[], empty?: object): object {
  if (kind === 'array' && !empty) return parts
  if (kind === 'view') return new (Reflect.get(globalThis, tagOf(model)))(...parts)
  empty ??= emptyLike(model, kind)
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
