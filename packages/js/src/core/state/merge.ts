import { assertCopyable, cannotPatch, hasFields, hidesData, withClassOf } from '../../shared/instances'
import { isPlainObject, tagOf, type Dictionary } from '../../shared/objects'
import { mergeFields, type LastMerge } from '../../shared/merge-fields'

/** Refuses to put a plain patch in the place of a Map, a Set or their like, whose entries would be lost. */
export function assertReplaceable(current: unknown, patch: unknown): void {
  if (!isPlainObject(patch) || isPlainObject(current) || !(Symbol.toStringTag in Object(current))) return
  if (/Map|Set/.test(tagOf(current)) || Object.keys(current as object).length) throw cannotPatch(current)
}

function hasMethods(instance: unknown): boolean {
  const type = Object.getPrototypeOf(instance)
  return !isPlainObject(instance) && (Object.getOwnPropertyNames(type).length > 1 || hasMethods(type))
}

/** Whether `patch` is more than its fields, so that a merge would leave the rest of it behind. */
function isOwnValue(current: Dictionary, patch: Dictionary): boolean {
  if (isPlainObject(patch as unknown) || isPlainObject(current as unknown)) return false
  if (hidesData(patch)) return true
  // Without any fields, all that either holds is hidden.
  if (patch.constructor === current.constructor) return !Object.keys({ ...current, ...patch }).length
  return hasMethods(patch)
}

function mergeOtherValues(current: unknown, patch: unknown): unknown {
  if (!hasFields(current)) {
    assertReplaceable(current, patch)
    return patch
  }
  // As from `condition && patch`.
  if (!patch) return current
  if (!hasFields(patch)) throw new TypeError('update() on an object needs an object. Use set() to replace.')
  if (isOwnValue(current, patch)) {
    if (Object.keys(current).every((key) => key in patch)) return patch
    throw cannotPatch(patch)
  }
  assertCopyable(patch)
  assertCopyable(current)
  const next = mergeFields(current, patch)
  return next === current ? next : withClassOf(current, next)
}

/** The default rule of `update`. Returns `current` itself if the patch changes nothing. */
export function shallowMerge(current: unknown, patch: unknown, last?: LastMerge): unknown {
  return (current as object)?.constructor === Object && (patch as object)?.constructor === Object
    ? mergeFields(current as Dictionary, patch as Dictionary, last)
    : mergeOtherValues(current, patch)
}

/** The patch that sets one key of `parent`. For an array, that is the whole new array. */
export function keyPatch(parent: unknown, key: PropertyKey, value: unknown): unknown {
  const patch = { [key]: value }
  if (Array.isArray(parent)) return Object.assign(parent.slice(), patch)
  if (Object(parent) === parent && !hasFields(parent)) throw cannotPatch(parent)
  return patch
}
