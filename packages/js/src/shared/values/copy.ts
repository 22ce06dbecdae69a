import { isObject, type Dictionary } from '../objects'
import { copyFields, emptyLike, fill, kindOf, partsOf } from './parts'

export interface Copying {
  /** Some objects' copies, given in advance. */
  copies?: Map<unknown, unknown>
  /** For some objects, others that are copied in their place. */
  redirects?: Map<unknown, unknown>
  /** By default, a Date or any other leaf is shared with the original. */
  copyLeaf?(leaf: object, copy: (part: unknown) => unknown): unknown
}

/** A deep copy, with the same cycles and shared objects. */
export function deepCopy(root: unknown, { copies = new Map(), redirects, copyLeaf }: Copying): unknown {
  function copy(original: unknown): unknown {
    if (!isObject(original)) return original
    const value = (redirects?.get(original) ?? original) as object
    const known = copies.get(value)
    if (known) return known
    const kind = kindOf(value)
    if (kind === 'leaf') return copyLeaf ? copies.set(value, copyLeaf(value, copy)).get(value) : value
    if (kind === 'array' || (kind === 'object' && value.constructor === Object)) {
      // The quick way, for most of the data.
      const result = (kind === 'array' ? [...(value as unknown[])] : copyFields(value)) as Dictionary
      copies.set(value, result)
      if (Array.isArray(result)) for (let at = 0; at < result.length; at++) result[at] = copy(result[at])
      else for (const key in result) if (isObject(result[key])) result[key] = copy(result[key])
      return result
    }
    const empty = emptyLike(value, kind)
    copies.set(value, empty)
    return fill(empty, kind, partsOf(value, kind).map(copy))
  }
  return copy(root)
}
