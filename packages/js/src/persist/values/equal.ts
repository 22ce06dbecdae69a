import { tagOf } from '../../shared/objects'
import { equalLeaves } from './leaves'
import { isObject, kindOf, partsOf } from './parts'

/** For objects of one value, the objects of another that may stand in for them. */
export type Substitutes = Map<unknown, unknown>

function compare(a: unknown, b: unknown, compared: Map<object, Set<object>>): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b)) return false
  // A pair met again is part of a cycle, or was found equal.
  const partners = compared.get(a) || new Set()
  if (partners.has(b)) return true
  compared.set(a, partners.add(b))

  const kind = kindOf(a)
  if (kind !== kindOf(b) || (kind === 'view' && tagOf(a) !== tagOf(b))) return false
  if (kind === 'leaf') return equalLeaves(a, b)
  const [left, right] = [partsOf(a, kind), partsOf(b, kind)]
  if (left.length !== right.length) return false
  for (let at = 0; at < left.length; at++) if (!compare(left[at], right[at], compared)) return false
  return true
}

/**
 * Whether two values have the same content, in the same order. If so, `twins` learns for the objects in `a`
 * their equals in `b`.
 */
export function equal(a: unknown, b: unknown, twins?: Substitutes): boolean {
  if (Object.is(a, b) || !isObject(a) || !isObject(b)) return Object.is(a, b)
  const compared = new Map<object, Set<object>>()
  if (!compare(a, b, compared)) return false
  if (twins) for (const [object, [twin]] of compared) twins.set(object, twin)
  return true
}
