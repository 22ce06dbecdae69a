import { equalLeaves } from './leaves'
import { isObject, isSameType, kindOf, partsOf } from './parts'
import { quickMatch } from './quick-match'

/** For objects of one value, the objects of another that may stand in for them. */
export type Substitutes = Map<unknown, unknown>

function compare(a: unknown, b: unknown, compared: Map<object, Set<object>>): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b)) return false
  // A pair met again is part of a cycle, or was found equal.
  const partners = compared.get(a)
  if (partners?.has(b) || quickMatch(a, b)) return true
  compared.set(a, (partners || new Set<object>()).add(b))

  const kind = kindOf(a)
  if (kind !== kindOf(b) || !isSameType(a, b)) return false
  if (kind === 'leaf') return equalLeaves(a, b)
  const [left, right] =
    kind === 'array' ? [a as unknown[], b as unknown[]] : [partsOf(a, kind), partsOf(b, kind)]
  if (left.length !== right.length) return false
  for (let at = 0; at < left.length; at++) {
    if (!Object.is(left[at], right[at]) && !compare(left[at], right[at], compared)) return false
  }
  return true
}

/**
 * Whether two values have the same content, in the same order. If so, `twins` learns for the larger objects
 * in `a` their equals in `b`.
 */
export function equal(a: unknown, b: unknown, twins?: Substitutes): boolean {
  if (Object.is(a, b) || !isObject(a) || !isObject(b)) return Object.is(a, b)
  if (quickMatch(a, b)) return true
  const compared = new Map<object, Set<object>>()
  if (!compare(a, b, compared)) return false
  if (twins) for (const [object, [twin]] of compared) twins.set(object, twin)
  return true
}
