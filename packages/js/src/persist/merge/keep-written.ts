import { isPlainObject } from '../../shared/objects'
import { pickKeys, replaceKeys } from '../../shared/pick'

/** Gives `stored`, but with the keys in which `local` differs from `base`. A value without keys is kept whole. */
export function keepWritten(base: unknown, local: unknown, stored: unknown): unknown {
  if (Object.is(base, local)) return stored
  if (!isPlainObject(base) || !isPlainObject(local) || !isPlainObject(stored)) return local
  const written = Object.keys({ ...base, ...local }).filter((key) => !Object.is(base[key], local[key]))
  return replaceKeys(stored, pickKeys(local, written), written)
}
