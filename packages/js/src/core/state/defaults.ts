import { readKey } from './objects'
import type { State } from './types'
import { isView } from './view'

/** What a state, or one key of it, goes back to. */
export interface Defaults {
  get(): unknown
  /** What the state started from, or was last reset to. */
  baseline(): unknown
  /** Is told of a reset, before its write. */
  onReset?(value: unknown): void
  nest(key: PropertyKey): Defaults
}

export function fixedDefaults(value: unknown): Defaults {
  const get = (): unknown => value
  return { get, baseline: get, nest: (key) => fixedDefaults(readKey(value, key)) }
}

export function defaultsOf(state: unknown): Defaults {
  const defaults = isView(state) && (state as { defaults?: Defaults }).defaults
  if (defaults) return defaults
  throw new TypeError('Only a writable state has defaults, and only if this release made it in this window.')
}

/**
 * What `reset()` would give now. Nothing is written.
 *
 * @example
 * state.update({ filter: getDefaults(state).filter })
 */
export function getDefaults<T, P>(state: State<T, P>): T {
  return defaultsOf(state).get() as T
}

/**
 * The value that a state started from, or was last reset to, so that any difference from it is an edit. It is the
 * defaults, except in a facade that was created with a whole `state`, or whose `initial` varies.
 *
 * @example
 * const isEdited = state.get() !== getBaseline(state)
 */
export function getBaseline<T, P>(state: State<T, P>): T {
  return defaultsOf(state).baseline() as T
}
