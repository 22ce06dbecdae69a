import { assertCopyable, hasFields, withClassOf } from '../../shared/instances'
import { hasOwn, isPlainObject, type Dictionary } from '../../shared/objects'
import { assertReplaceable } from './merge'

type Replaced =
  | readonly unknown[]
  | Date
  | RegExp
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | ((...args: never[]) => unknown)

/** A patch for {@link deepMerge}: any key may be left out, or be a function of its old value. */
export type DeepPatch<T> = T extends Replaced
  ? T
  : T extends object
    ? { [K in keyof T]?: DeepPatch<T[K]> | ((old: T[K]) => T[K]) | undefined }
    : T

declare const isDeepMerge: unique symbol

/** Exists in types only. Lets `createState<T>(…)` pick deep patches, though `T` given by hand ends inference. */
export type IsDeepMerge<Answer> = { [isDeepMerge]: Answer }

function mergeBranch(current: unknown, patch: unknown): unknown {
  if (typeof patch === 'function') return patch(current)
  if (!isPlainObject(patch)) return patch
  const base = hasFields(current) ? current : {}
  if (base !== current) assertReplaceable(current, patch)
  const isInstance = !isPlainObject(base)
  if (isInstance) assertCopyable(base)
  let result: Dictionary = base
  for (const key of Reflect.ownKeys({ ...patch })) {
    const exists = hasOwn(base, key)
    const old = exists ? base[key] : undefined
    // A patch spread from the state holds the state's own functions, which are data.
    const value = patch[key] === old ? old : mergeBranch(old, patch[key])
    if (value === undefined ? !exists : Object.is(value, old)) continue
    if (result === base) result = { ...base }
    if (value === undefined) delete result[key]
    // Assigning to a new "__proto__" would set the prototype.
    else Object.defineProperty(result, key, { value, enumerable: true, writable: true, configurable: true })
  }
  return isInstance && result !== base ? withClassOf(base, result) : result
}

/**
 * Merges plain objects to any depth; untouched branches keep their identity. A function gets the old value,
 * `undefined` deletes the key, and an array, Date, Map or class instance in the patch replaces.
 *
 * @example
 * const state = createState({ user: { name: 'Ada', visits: 0 } }, { merge: deepMerge })
 * state.update({ user: { visits: (visits) => visits + 1 } })
 */
export const deepMerge = mergeBranch as (<T>(current: T, patch: DeepPatch<T>) => T) & IsDeepMerge<true>
