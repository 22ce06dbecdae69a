import { leaveUnwatched } from '../../shared/development/states'
import { hasFields, hidesData } from '../../shared/instances'
import { tagOf } from '../../shared/objects'
import { createState } from '../state/create-state'
import type { Defaults } from '../state/defaults'
import { readKey } from '../state/objects'
import type { State } from '../state/types'

/** All that a value holds. Nothing if it may hide some. */
function partsOf(value: unknown): unknown[] | undefined {
  if (Array.isArray(value) || (hasFields(value) && !hidesData(value))) {
    const fields = Reflect.ownKeys(value).flatMap((key) => {
      const field: unknown = Reflect.get(value, key)
      // A hidden function, such as the index of an `entities()` value, is no content.
      return typeof field === 'function' && !{}.propertyIsEnumerable.call(value, key) ? [] : [key, field]
    })
    return [Object.getPrototypeOf(value), ...fields]
  }
  if (/^(Map|Set)$/.test(tagOf(value))) return [...(value as Iterable<unknown>)]
  if (tagOf(value) === 'Date') return [Number(value)]
}

function haveSameContent(kept: unknown, fresh: unknown): boolean {
  // A Map visits what is added to it meanwhile, and each key once, so a cycle ends.
  const pairs = new Map([[fresh, kept]])
  for (const [a, b] of pairs) {
    if (Object.is(a, b)) continue
    const [left, right] = [partsOf(a), partsOf(b)]
    if (!left || left.length !== right?.length || tagOf(a) !== tagOf(b)) return false
    for (const [index, part] of left.entries()) {
      if (!pairs.has(part)) pairs.set(part, right[index])
      if (!Object.is(pairs.get(part), right[index])) return false
    }
  }
  return true
}

/** Keeps giving one value for as long as `create` agrees with it, so a reset leaves untouched keys silent. */
function keepWhileIntact(create: () => unknown, kept?: unknown): () => unknown {
  return () => {
    const fresh = create()
    return haveSameContent(kept, fresh) ? kept : (kept = fresh)
  }
}

/** `baseline` makes its view on demand, because most nested views are never reset. */
function defaultsFrom(get: () => unknown, baseline: () => State<unknown>): Defaults {
  const defaults: Defaults = {
    get,
    baseline: () => baseline().get(),
    onReset: (value) => baseline().set(value),
    nest: (key) =>
      defaultsFrom(
        () => readKey(defaults.get(), key),
        () => baseline().nest(key as never) as State<unknown>,
      ),
  }
  return defaults
}

/** The defaults of a facade instance that began with `start`. A change made in place never gets into them. */
export function freshDefaults(create: () => unknown, start: unknown): Defaults {
  // A state, so that a batch which fails takes a reset back here too.
  const baseline = createState(start)
  DEV: leaveUnwatched(baseline)
  return defaultsFrom(keepWhileIntact(create, start), () => baseline)
}

/** For a child on a key that its parent's defaults lack, such as one that was added later. */
export function addFallback(defaults: Defaults, create: () => unknown): void {
  const inherited = defaults.get
  const own = keepWhileIntact(create)
  defaults.get = () => {
    const value = inherited()
    return value === undefined ? own() : value
  }
}
