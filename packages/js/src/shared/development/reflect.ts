// Looks into users' values without running their code: no getter is called.
import { listKeys } from './list-keys'

/** What {@link readField} gives in place of a getter's result. */
export const GETTER = /* @__PURE__ */ Symbol.for('rx-facade/getter')

type Host = { getBuiltinModule?(name: 'util'): { types: { isProxy(value: unknown): boolean } } }

/** Only servers can tell. In a browser, a proxy is asked for its keys and descriptors like any object. */
const types = /* @__PURE__ */ (() =>
  (Reflect.get(globalThis, 'process') as Host | undefined)?.getBuiltinModule?.('util').types)()

/** Taken once, because each use of a global is slow in Jest's sandbox. */
export const { getOwnPropertyDescriptor, getPrototypeOf, is } = Object
export const { isArray } = Array

export function isInspectable(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !types?.isProxy(value)
}

export function readField(object: object, key: PropertyKey): unknown {
  const field = getOwnPropertyDescriptor(object, key)
  return field?.get ? GETTER : field?.value
}

/** An object, and the prototypes behind it. */
export function chainOf(object: object): object[] {
  const chain = []
  for (let each: unknown = object; isInspectable(each); each = getPrototypeOf(each)) chain.push(each)
  return chain
}

/** What `look` gives, or nothing if it meets a revoked proxy, another origin's window or the like. */
export function attempt<T>(look: () => T): T | undefined {
  try {
    return look()
  } catch {
    return undefined
  }
}

/** Of a huge dictionary, only some. */
export function keysOf(value: unknown): string[] {
  if (!isInspectable(value) || ArrayBuffer.isView(value)) return []
  return attempt(() => (isArray(value) ? [] : listKeys(value).keys)) || []
}

/** Such as "a number", or "an object with the keys a, b". */
export function describeValue(value: unknown): string {
  if (value == null) return `${value}`
  if (typeof value !== 'object') return `a ${typeof value}`
  if (attempt(() => isArray(value))) return 'an array'
  const keys = keysOf(value)
  if (!keys.length) return 'an object'
  return `an object with the keys ${keys.slice(0, 5).join(', ')}${keys.length > 5 ? ', …' : ''}`
}
