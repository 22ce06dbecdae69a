import { hasOwn, isObject, isPlainObject, tagOf } from '../objects'

/** How one call of {@link equal} compares. Make a new one for each call. */
export interface Comparison {
  ignoresKeyOrder?: boolean
  /** May answer for a pair of objects, such as two of a kind that `equal` does not know. */
  decide?(a: object, b: object, depth: number): boolean | undefined
  /** For each object of the first value, those of the second that it has been compared with. */
  pairs?: Map<object, object[]>
}

/** Most data ends above this depth, and so is compared without keeping `pairs`, which only a cycle needs. */
const SHALLOW = 8
/** Deeper than this, values count as different, before the call stack runs out. */
const DEEPEST = 2000

/**
 * Whether two values have the same content, in plain objects, arrays, Maps, Sets and Dates. Any other object may hide
 * data, and so equals only itself.
 */
export function equal(a: unknown, b: unknown, comparison: Comparison = {}, depth = 0): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b) || ++depth > DEEPEST) return false
  const { pairs = depth > SHALLOW && (comparison.pairs = new Map()), decide } = comparison
  if (pairs) {
    const partners = pairs.get(a) || []
    // A pair that is met again is part of a cycle, or was found equal.
    if (partners.includes(b)) return true
    partners.push(b)
    pairs.set(a, partners)
  }
  const verdict = decide?.(a, b, depth)
  if (verdict !== undefined) return verdict

  let at = 0
  if (Array.isArray(a) && Array.isArray(b)) {
    if (a.length !== b.length) return false
    for (; at in a; at++)
      if (!Object.is(a[at], b[at]) && !equal(a[at], b[at], comparison, depth)) return false
    // An array with holes may be billions long, so its keys are compared.
    return at === a.length || equal({ ...a }, { ...b }, comparison, depth)
  }
  if (isPlainObject(a) && isPlainObject(b)) {
    const keys = Object.keys(b)
    for (const key in a) {
      const isInBoth = key === keys[at++] || (comparison.ignoresKeyOrder && hasOwn(b, key))
      if (!isInBoth || !equal(a[key], b[key], comparison, depth)) return false
    }
    return at === keys.length
  }
  const tag = tagOf(a)
  if (tag !== tagOf(b)) return false
  if (tag === 'Date') return Object.is(+a, +b)
  return (
    /^(Map|Set)$/.test(tag) && equal([...(a as Set<unknown>)], [...(b as Set<unknown>)], comparison, depth)
  )
}
