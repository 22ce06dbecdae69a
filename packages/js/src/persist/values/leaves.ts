// devalue decides which leaves can be stored, and how each is written. Dates are common, and go a quicker way.
import { parse, stringify } from 'devalue'
import { kindOf } from './parts'

/** Stands for a leaf's content. Undefined for one that cannot be stored, such as a function or an Error. */
export function leafText(leaf: unknown): string | undefined {
  try {
    return stringify(leaf)
  } catch {
    return undefined
  }
}

export const isUnstorable = (value: unknown): boolean => kindOf(value) === 'leaf' && !leafText(value)

/** A Date or an ArrayBuffer can be changed in place too. What cannot be stored is not copied. */
export function copyLeaf(leaf: object): unknown {
  if (leaf instanceof Date) return new Date(leaf.getTime())
  const text = leafText(leaf)
  return text ? parse(text) : leaf
}

export function equalLeaves(a: object, b: object): boolean {
  if (a instanceof Date && b instanceof Date) return Object.is(a.getTime(), b.getTime())
  const text = leafText(a)
  return text !== undefined && text === leafText(b)
}
