import type { Dictionary } from './objects'

/** Plain objects and class instances, but not arrays, Maps, Sets or Dates. */
function isMergeable(value: unknown): value is Dictionary {
  return (
    typeof value === 'object' &&
    (value?.constructor === Object || Object.prototype.toString.call(value) === '[object Object]')
  )
}

function changesAKey(current: Dictionary, patch: Dictionary): boolean {
  for (const key in patch) if (!Object.is(current[key], patch[key])) return true
  for (const key of Object.getOwnPropertySymbols(patch)) if (!Object.is(current[key], patch[key])) return true
  return false
}

/** The default rule of `update`. Returns `current` itself if the patch changes nothing. */
export function shallowMerge(current: unknown, patch: unknown): unknown {
  if (!isMergeable(current)) return patch
  // As from `condition && patch`.
  if (!patch) return current
  if (!isMergeable(patch)) throw new TypeError('update() on an object needs an object. Use set() to replace.')
  if (!changesAKey(current, patch)) return current
  // Spreading defines keys and calls no setter, so "__proto__" stays data.
  // V8 clones whatever is spread first, which is slower here than adding to an empty object.
  const next = { ...{}, ...current, ...patch }
  return current.constructor === Object ? next : Object.setPrototypeOf(next, Object.getPrototypeOf(current))
}
