import { isPlainObject } from './objects'

/** The format number of what `entities()` gives. */
export const ENTITIES_FORMAT = 1

/** The key that tells the rows of an `entities()` value apart. Undefined for any other value. */
export function idKeyOf(value: unknown): string | undefined {
  const isEntities = isPlainObject(value) && value.entities === ENTITIES_FORMAT
  return isEntities && typeof value.idKey === 'string' ? value.idKey : undefined
}
