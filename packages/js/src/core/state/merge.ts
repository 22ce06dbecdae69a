import { tagOf, type Dictionary } from '../../shared/objects'

/** Plain objects and class instances, but not arrays, Maps, Sets or Dates. */
function isMergeable(value: unknown): value is Dictionary {
  return typeof value === 'object' && (value?.constructor === Object || tagOf(value) === 'Object')
}

function changesAKey(current: Dictionary, patch: Dictionary): boolean {
  for (const key in patch) if (!Object.is(current[key], patch[key])) return true
  for (const key of Object.getOwnPropertySymbols(patch)) if (!Object.is(current[key], patch[key])) return true
  return false
}

/** Assigning beats spreading, but V8 then makes a large object a hash table, and "__proto__" is a setter. */
function isAssignable(object: Dictionary): boolean {
  let count = 0
  for (const key in object) if (key === '__proto__' || ++count > 12) return false
  return true
}

/** The default rule of `update`. Returns `current` itself if the patch changes nothing. */
export function shallowMerge(current: unknown, patch: unknown): unknown {
  if (!isMergeable(current)) return patch
  // As from `condition && patch`.
  if (!patch) return current
  if (!isMergeable(patch)) throw new TypeError('update() on an object needs an object. Use set() to replace.')
  if (!changesAKey(current, patch)) return current
  // V8 clones whatever is spread first, which is slower here than adding to an empty object.
  const next =
    isAssignable(current) && isAssignable(patch)
      ? Object.assign({}, current, patch)
      : { ...{}, ...current, ...patch }
  return current.constructor === Object ? next : Object.setPrototypeOf(next, Object.getPrototypeOf(current))
}
