import { isPlainObject, tagOf, type Dictionary } from './objects'

/** Plain objects and class instances, but not arrays, Maps, Sets or Dates. */
export function hasFields(value: unknown): value is Dictionary {
  return typeof value === 'object' && (value?.constructor === Object || tagOf(value) === 'Object')
}

export function cannotPatch(value: unknown): Error {
  return new TypeError(`A ${Object(value).constructor?.name} cannot be patched. Use set() to replace it.`)
}

const copyableClasses = /* @__PURE__ */ new WeakSet<object>()

function isReadable(object: Dictionary, key: string): boolean {
  try {
    return object[key] !== undefined
  } catch {
    return false
  }
}

/**
 * Refuses an instance that keeps data where a copy of its fields would not have it. No API lists `#private`
 * fields, so they are known by the class's source or, once minified away, by a getter that fails on a copy.
 */
export function assertCopyable(instance: Dictionary): void {
  const type = Object.getPrototypeOf(instance)
  if (isPlainObject(instance) || copyableClasses.has(type)) return
  const copy = withClassOf(instance, { ...(instance as object) })
  for (let each = type; each; each = Object.getPrototypeOf(each)) {
    if (
      /this\.#|_(class_?)?private_?(field|add)\w*\(this/i.test(each.constructor) ||
      Object.getOwnPropertyNames(each).some((key) => !isReadable(copy, key) && isReadable(instance, key))
    ) {
      throw cannotPatch(instance)
    }
  }
  copyableClasses.add(type)
}

export function withClassOf(model: object, fields: Dictionary): Dictionary {
  return Object.setPrototypeOf(fields, Object.getPrototypeOf(model))
}
