import { isPlainObject, tagOf, type Dictionary } from './objects'

/** Plain objects and class instances, but not arrays, Maps, Sets, Dates or Blobs, which have no tag in happy-dom. */
export function hasFields(value: unknown): value is Dictionary {
  return (
    typeof value === 'object' &&
    (value?.constructor === Object ||
      (tagOf(value) === 'Object' && !(globalThis.Blob && value instanceof Blob)))
  )
}

export function cannotPatch(value: unknown): Error {
  const { constructor } = Object(value)
  return new TypeError(`Cannot merge an instance of ${constructor?.name}. Use set() to replace it.`)
}

const copyableClasses = /* @__PURE__ */ new WeakSet<object>()

function isReadable(object: Dictionary, key: string): boolean {
  try {
    return object[key] !== undefined
  } catch {
    return false
  }
}

/** By its source: as written, or as esbuild, swc, Babel or TypeScript compile it. */
function declaresPrivateFields(type: unknown): boolean {
  const source = `${type}`.replace(/static\s*/g, 'static')
  return (
    /private_?(add|field_?init)\w*\(this|\b_\w+\.set\(this,/i.test(source) ||
    (source.match(/this\.#[\w$]+/g) || []).some((use) => !source.includes(`static${use.slice(5)}`))
  )
}

/**
 * Whether an instance keeps data where a copy of its fields would not have it. No API lists `#private` fields,
 * so they are known by the class's source or, once minified away, by a getter that fails on a copy.
 */
export function hidesData(instance: Dictionary): boolean {
  const type = Object.getPrototypeOf(instance)
  if (isPlainObject(instance) || copyableClasses.has(type)) return false
  const copy = withClassOf(instance, { ...(instance as object) })
  const isLost = (key: string): boolean => !isReadable(copy, key) && isReadable(instance, key)
  for (let each = type; each; each = Object.getPrototypeOf(each)) {
    if (declaresPrivateFields(each.constructor) || Object.getOwnPropertyNames(each).some(isLost)) return true
  }
  copyableClasses.add(type)
  return false
}

export function assertCopyable(instance: Dictionary): void {
  if (hidesData(instance)) throw cannotPatch(instance)
}

export function withClassOf(model: object, fields: Dictionary): Dictionary {
  return Object.setPrototypeOf(fields, Object.getPrototypeOf(model))
}
