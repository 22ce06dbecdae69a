import { isObject } from './parts'

/** How many values one comparison may look at. Within that, it needs no record of cycles. */
const MOST_VALUES = 100
let budget = 0

function matchObjects(a: Record<string, unknown>, b: unknown): boolean {
  if (!isObject(b) || a.constructor !== b.constructor) return false
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length || (budget -= a.length + 1) < 0) return false
    for (let at = 0; at < a.length; at++) {
      const item = a[at]
      // It may be a hole.
      if (item === undefined) return false
      if (typeof item === 'object' && item ? !matchObjects(item, b[at]) : !Object.is(item, b[at]))
        return false
    }
    return true
  }
  if (a.constructor === Date) return Object.is(+a, +b)
  if (a.constructor !== Object) return false

  const keys = Object.keys(b)
  if ((budget -= keys.length + 1) < 0) return false
  let at = 0
  for (const key in a) {
    if (key !== keys[at++]) return false
    const field = a[key] as Record<string, unknown>
    const other = (b as Record<string, unknown>)[key]
    if (typeof field === 'object' && field ? !matchObjects(field, other) : !Object.is(field, other))
      return false
  }
  return at === keys.length
}

/**
 * True only if two objects have the same content. It knows small trees of plain objects, arrays and Dates, such as
 * a row, and for those it is many times quicker than `equal`. False tells nothing.
 */
export function quickMatch(a: object, b: unknown): boolean {
  budget = MOST_VALUES
  try {
    return matchObjects(a as Record<string, unknown>, b)
  } catch {
    return false
  }
}
