import { tagOf } from '../shared/objects'
import { keyedEntries, rebuild } from './values'

/** The keys that lead to a value, through plain objects and Maps. */
export type Path = unknown[]

/** Copies into `value` each default that it lacks and `wants`, at any depth. */
function addMissing(
  value: unknown,
  defaults: unknown,
  wants: (path: Path) => boolean,
  parents: unknown[] = [],
  path: Path = [],
): unknown {
  const isComparable = value !== defaults && tagOf(value) === tagOf(defaults) && !parents.includes(defaults)
  const expected = isComparable && keyedEntries(defaults)
  const entries = expected && expected.size > 0 && keyedEntries(value)
  if (!entries) return value
  let hasGrown = false
  for (const [key, fallback] of expected) {
    // Only such keys can be written in a path.
    if (typeof key !== 'string' && !Number.isFinite(key)) continue
    const here = [...path, key]
    if (!entries.has(key) && !wants(here)) continue
    const old = entries.get(key)
    const next = entries.has(key) ? addMissing(old, fallback, wants, [...parents, defaults], here) : fallback
    hasGrown ||= !entries.has(key) || !Object.is(old, next)
    entries.set(key, next)
  }
  return hasGrown ? rebuild(value, entries) : value
}

/** Adds the defaults that are new since `value` was stored: those it lacks, but were not `removed`. */
export function fillDefaults(value: unknown, defaults: unknown, removed: Path[]): unknown {
  const gone = new Set(removed.map((path) => JSON.stringify(path)))
  return addMissing(value, defaults, (path) => !gone.has(JSON.stringify(path)))
}

function lacks(value: unknown, [key, ...rest]: Path): boolean {
  const entries = keyedEntries(value)
  return !!entries && (rest.length ? lacks(entries.get(key), rest) : !entries.has(key))
}

/** The defaults that `value` lacks. `earlier` paths stay, as they may be another release's defaults. */
export function findRemoved(value: unknown, defaults: unknown, earlier: Path[]): Path[] {
  const removed = new Map<string, Path>()
  addMissing(value, defaults, (path) => !removed.set(JSON.stringify(path), path))
  for (const path of earlier) {
    const name = JSON.stringify(path)
    if (!removed.has(name) && lacks(value, path)) removed.set(name, path)
  }
  return [...removed.values()]
}
