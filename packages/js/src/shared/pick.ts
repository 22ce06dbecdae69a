import { assertCopyable, withClassOf } from './instances'
import { hasOwn, tagOf, type Dictionary } from './objects'

/** The keys that a feature works on. Without any, it works on the whole value. */
export type Keys = readonly PropertyKey[] | undefined

export function assertWritable(state: unknown, caller: string): void {
  if (typeof (state as { changes?: unknown } | undefined)?.changes !== 'function') {
    throw new TypeError(
      `${caller} needs a writable state. Pass what createState() returns, or call it in a facade's setup.`,
    )
  }
}

export function assertKeys(keys: unknown, value: unknown, caller: string): void {
  if (keys === undefined) return
  if (!Array.isArray(keys)) throw new TypeError(`${caller} needs a list of keys as pick, such as ['todos'].`)
  if (value != null && tagOf(value) !== 'Object') {
    throw new TypeError(`${caller} can pick keys only from a state that holds an object. Leave pick out.`)
  }
  assertCopyable(Object(value))
}

export function pickKeys(value: unknown, keys: Keys): unknown {
  if (!keys) return value
  return Object.fromEntries(
    keys.filter((key) => hasOwn(Object(value), key)).map((key) => [key, (value as Dictionary)[key]]),
  )
}

/** The reverse of {@link pickKeys}: `whole`, with its picked keys exactly as in `picked`. */
export function replaceKeys(whole: unknown, picked: unknown, keys: Keys): unknown {
  if (!keys) return picked
  assertCopyable(Object(whole))
  const next: Dictionary = { ...(whole as object), ...(picked as object) }
  for (const key of keys) if (!hasOwn(picked, key)) delete next[key]
  return withClassOf(Object(whole), next)
}
