import { deepCopy } from './copy'
import { isUnstorable } from './leaves'
import { merge } from './merge'
import { Snapshots } from './snapshots'

/** A value, and what can be stored of it. */
export interface Whole {
  whole: unknown
  storable: unknown
}

/** Out of reach of the app, which may go on to change the value in place. */
export function keepWhole(value: unknown): Whole {
  const { value: storable, leftOut } = new Snapshots().take(value)
  return { whole: leftOut.length ? deepCopy(value) : storable, storable }
}

/** Gives a storable value the functions and instances of `source`, wherever it has nothing in their place. */
export function withUnstorable(value: unknown, source: Whole): unknown {
  return merge(source.storable, value, source.whole)
}

/** Makes `next` of a value, keeping its unchanged branches, and what cannot be stored wherever its parent stays. */
export function advance({ whole, storable }: Whole, next: unknown): unknown {
  return merge(storable, whole, next, (ours, theirs) => (isUnstorable(ours) ? ours : theirs))
}
