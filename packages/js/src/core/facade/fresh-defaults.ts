import { leaveUnwatched } from '../../shared/development/states'
import { hasFields, hidesData } from '../../shared/instances'
import type { Dictionary } from '../../shared/objects'
import { equal, type Comparison } from '../../shared/values/equal'
import { createState } from '../state/create-state'
import type { Defaults } from '../state/defaults'
import { readKey } from '../state/objects'
import type { State } from '../state/types'

const isOpen = (value: object): boolean => hasFields(value) && !hidesData(value)

function partsOf(value: object): unknown[] {
  const fields = { ...value } as Dictionary
  return [value.constructor, ...Reflect.ownKeys(fields).map((key) => [key, fields[key]])]
}

/** Defaults may hold instances, which each call makes anew. Two of one class are compared by their fields. */
function haveSameContent(kept: unknown, fresh: unknown): boolean {
  const comparison: Comparison = {
    pairs: new Map(),
    // Two more levels, for the calls that this adds.
    decide: (a, b, depth) =>
      isOpen(a) ? isOpen(b) && equal(partsOf(a), partsOf(b), comparison, depth + 2) : undefined,
  }
  return equal(kept, fresh, comparison)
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
