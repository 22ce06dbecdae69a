import { tagOf } from '../../shared/objects'
import { keyedEntries, type Entries } from '../../shared/values/align'
import { emptyLike, fill, kindOf } from '../../shared/values/parts'
import type { Path } from '../types'
import { isStorable } from './leaves'

/** Copies into `root` each default that it lacks and `wants`, at any depth of plain objects and Maps. */
function addMissing(root: unknown, rootDefaults: unknown, wants: (path: Path) => boolean): unknown {
  /** Each pair is looked into once, or a graph would be walked along each of its paths. */
  const results = new Map<unknown, Map<unknown, unknown>>()

  function add(value: unknown, defaults: unknown, path: Path): unknown {
    const expected = value !== defaults && tagOf(value) === tagOf(defaults) && keyedEntries(defaults)
    const entries = expected && expected.size > 0 && keyedEntries(value)
    if (!entries) return value
    const known = results.get(defaults) ?? new Map<unknown, unknown>()
    if (known.has(value)) return known.get(value)
    results.set(defaults, known.set(value, value))

    let hasGrown = false
    for (const [key, fallback] of expected) {
      // Only such keys can be written in a path.
      if (typeof key !== 'string' && !Number.isFinite(key)) continue
      const here = [...path, key]
      if (!entries.has(key) && !wants(here)) continue
      const old = entries.get(key)
      const next = entries.has(key) ? add(old, fallback, here) : fallback
      hasGrown ||= !entries.has(key) || !Object.is(old, next)
      entries.set(key, next)
    }
    const kind = kindOf(value)
    if (hasGrown) known.set(value, fill(emptyLike(value as object, kind), kind, [...entries].flat()))
    return known.get(value)
  }

  return add(root, rootDefaults, [])
}

const nameOf = (path: Path): string => JSON.stringify(path)

/** Adds the defaults that are new since `value` was stored: those it lacks, but were not `removed`. */
export function fillDefaults(value: unknown, defaults: unknown, removed: Path[]): unknown {
  const gone = new Set(removed.map(nameOf))
  return addMissing(value, defaults, (path) => !gone.has(nameOf(path)))
}

/** The entries among which the path's last key would be. */
const parentAt = (value: unknown, path: Path): Entries | undefined =>
  path
    .slice(0, -1)
    .reduce<Entries | undefined>((entries, key) => keyedEntries(entries?.get(key)), keyedEntries(value))

/**
 * The defaults that the user deleted from `value`, which is not so of those that `live` has and cannot store.
 * `earlier` paths stay, as they may be another release's defaults.
 */
export function findRemoved(value: unknown, defaults: unknown, earlier: Path[], live: unknown): Path[] {
  const removed = new Map<string, Path>()
  addMissing(value, defaults, (path) => !removed.set(nameOf(path), path))
  for (const path of earlier)
    if (parentAt(value, path)?.has(path[path.length - 1]) === false) removed.set(nameOf(path), path)
  return [...removed.values()].filter((path) => isStorable(parentAt(live, path)?.get(path[path.length - 1])))
}
