import type { Substitutes } from './equal'
import { copyLeaf } from './leaves'
import { assemble, emptyLike, isObject, kindOf, partsOf } from './parts'

/**
 * A deep copy, with the same cycles and shared objects. `copies` may give some objects' copies in advance, and
 * `redirects` has others copied in their place.
 */
export function deepCopy(
  original: unknown,
  copies: Substitutes = new Map(),
  redirects?: Substitutes,
): unknown {
  if (!isObject(original)) return original
  const value = (redirects?.get(original) ?? original) as object
  const known = copies.get(value)
  if (known) return known
  const kind = kindOf(value)
  if (kind === 'leaf') return copies.set(value, copyLeaf(value)).get(value)

  const parts = partsOf(value, kind)
  const empty = emptyLike(value, kind)
  copies.set(value, empty)
  for (let at = 0; at < parts.length; at++)
    if (isObject(parts[at])) parts[at] = deepCopy(parts[at], copies, redirects)
  const result = assemble(value, kind, parts, empty)
  if (result !== empty) copies.set(value, result)
  return result
}
