import { equalLeaves } from './leaves'
import { isObject, isSameType, kindOf, partsOf } from './parts'
import { quickMatch } from './quick-match'

/** For objects of one value, the objects of another that may stand in for them. */
export type Substitutes = Map<unknown, unknown>

export type Pairs = Map<object, Set<object>>

const addPair = (pairs: Pairs, a: object, b: object): unknown =>
  pairs.set(a, (pairs.get(a) || new Set<object>()).add(b))

function compare(a: unknown, b: unknown, compared: Pairs, differing?: Pairs): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b) || differing?.get(a)?.has(b)) return false
  // A pair met again is part of a cycle, or was found equal.
  if (compared.get(a)?.has(b) || quickMatch(a, b)) return true
  addPair(compared, a, b)

  const kind = kindOf(a)
  if (kind !== kindOf(b) || !isSameType(a, b)) return false
  if (kind === 'leaf') return equalLeaves(a, b)
  const [left, right] =
    kind === 'array' ? [a as unknown[], b as unknown[]] : [partsOf(a, kind), partsOf(b, kind)]
  if (left.length !== right.length) return false
  for (let at = 0; at < left.length; at++) {
    if (Object.is(left[at], right[at]) || compare(left[at], right[at], compared, differing)) continue
    if (differing) addPair(differing, a, b)
    return false
  }
  return true
}

/**
 * Whether two values have the same content, in the same order. If so, `twins` learns for the larger objects
 * in `a` their equals in `b`. `differing` remembers pairs between calls, which spares searching a graph anew
 * from each of its nodes.
 */
export function equal(a: unknown, b: unknown, twins?: Substitutes, differing?: Pairs): boolean {
  if (Object.is(a, b) || !isObject(a) || !isObject(b)) return Object.is(a, b)
  const compared: Pairs = new Map()
  if (!compare(a, b, compared, differing)) return false
  if (twins) for (const [object, [twin]] of compared) twins.set(object, twin)
  return true
}
