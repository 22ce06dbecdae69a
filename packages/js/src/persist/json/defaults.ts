import { hasOwn, isPlainObject } from '../../shared/objects'
import type { Path } from '../types'

/** Copies into `value` each default that it lacks and `wants`, at any depth of objects. */
export function addMissing(
  value: unknown,
  defaults: unknown,
  wants: (path: Path) => unknown,
  path: Path = [],
): unknown {
  if (!isPlainObject(value) || !isPlainObject(defaults)) return value
  const result = { ...value }
  for (const key in defaults) {
    if (hasOwn(value, key)) result[key] = addMissing(value[key], defaults[key], wants, [...path, key])
    else if (wants([...path, key])) result[key] = defaults[key]
  }
  return result
}
