import type { Substitutes } from './equal'
import { copyLeaf } from './leaves'
import { assemble, emptyLike, isObject, kindOf, partsOf } from './parts'

/**
 * A deep copy, with the same cycles and shared objects. `copies` may give some objects' copies in advance, and
 * `redirects` has others copied in their place.
 */
export function copy(original: unknown, copies: Substitutes = new Map(), redirects?: Substitutes): unknown {
  if (!isObject(original)) return original
  const value = (redirects?.get(original) ?? original) as object
  if (!copies.has(value)) {
    const kind = kindOf(value)
    if (kind === 'leaf') copies.set(value, copyLeaf(value))
    else {
      const [parts, empty] = [partsOf(value, kind), emptyLike(value, kind)]
      copies.set(value, empty)
      for (let at = 0; at < parts.length; at++) parts[at] = copy(parts[at], copies, redirects)
      copies.set(value, assemble(value, kind, parts, empty))
    }
  }
  return copies.get(value)
}
