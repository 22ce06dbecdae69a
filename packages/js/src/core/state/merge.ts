import { assertCopyable, cannotPatch, hasFields, withClassOf } from '../../shared/instances'
import { isPlainObject, type Dictionary } from '../../shared/objects'
import { mergeFields, type LastMerge } from './merge-fields'

/** Refuses to put a plain patch in the place of a Map, a Set or their like, whose entries would be lost. */
export function assertReplaceable(current: unknown, patch: unknown): void {
  if (typeof current === 'object' && current && Symbol.toStringTag in current && isPlainObject(patch)) {
    throw cannotPatch(current)
  }
}

function mergeOtherValues(current: unknown, patch: unknown): unknown {
  if (!hasFields(current)) {
    assertReplaceable(current, patch)
    return patch
  }
  // As from `condition && patch`.
  if (!patch) return current
  if (!hasFields(patch)) throw new TypeError('update() on an object needs an object. Use set() to replace.')
  // A whole instance needs no copy, so it keeps whatever it hides.
  const isWhole =
    patch.constructor === current.constructor && Object.keys(current).every((key) => key in patch)
  if (isWhole && !isPlainObject(patch)) return patch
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
  if (parent && !hasFields(parent)) throw cannotPatch(parent)
  return patch
}
