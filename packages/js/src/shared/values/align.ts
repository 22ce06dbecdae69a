// Decides which entry of one version of a collection is which entry of another.
import { idKeyOf } from '../entities'
import { isObject, isPlainObject, tagOf } from '../objects'
import type { Contents } from './contents'
import { kindOf, partsOf } from './parts'

export type Entries = Map<unknown, unknown>

export function idOf(value: unknown, idKey = 'id'): string | number | undefined {
  const id = isPlainObject(value) ? value[idKey] : undefined
  return typeof id === 'string' || typeof id === 'number' ? id : undefined
}

/** Whether two values may be versions of one thing. */
export function areRelated(a: unknown, b: unknown, contents: Contents): boolean {
  const idKey = contents.idKeys.get(a)
  return tagOf(a) === tagOf(b) && idOf(a, idKey) === idOf(b, idKey)
}

function paired(parts: unknown[], from = 0): Entries {
  const entries: Entries = new Map()
  for (let at = from; at < parts.length; at += 2) entries.set(parts[at], parts[at + 1])
  return entries
}

/** The entries of a plain object, or of a Map whose keys are still the same keys after being stored. */
export function keyedEntries(value: unknown): Entries | undefined {
  if (isPlainObject(value)) return paired(partsOf(value, 'object'))
  if (tagOf(value) === 'Map' && !Array.from((value as Entries).keys()).some(isObject)) {
    return new Map(value as Entries)
  }
}

/** By its id, or else by its content. */
export function nameOfItem(item: unknown, contents: Contents, idKey?: string): string {
  const id = idOf(item, idKey)
  return id === undefined ? `content ${contents.numberOf(item)}` : `${typeof id} ${id}`
}

/** Names each item, and numbers repeats. */
function listEntries(items: Iterable<unknown>, contents: Contents): Entries {
  const entries: Entries = new Map()
  const repeats = new Map<string, number>()
  const idKey = contents.idKeys.get(items)
  for (const item of items) {
    if (idKey) contents.idKeys.set(item, idKey)
    const name = nameOfItem(item, contents, idKey)
    if (entries.has(name)) {
      const count = (repeats.get(name) || 1) + 1
      repeats.set(name, count)
      entries.set(`${count} ${name}`, item)
    } else entries.set(name, item)
  }
  return entries
}

/** Whether distinct items changed places, as in a sorted or capped list. Numbers recur by chance. */
function hasShifted([base = [], ...sides]: unknown[][], contents: Contents): boolean {
  const places = new Map(base.map((item, at) => [contents.numberOf(item), at]))
  const isElsewhere = (item: unknown, at: number): boolean =>
    typeof item !== 'number' && (places.get(contents.numberOf(item)) ?? at) !== at
  return base.length > 2 && places.size === base.length && sides.some((side) => side.some(isElsewhere))
}

/** Arrays with holes, and those that keep their length and have no ids, such as pairs and grids. */
function goByPosition(versions: unknown[], contents: Contents): boolean {
  if (versions.some((value) => kindOf(value) === 'sparse array')) return true
  const isTuple = (value: unknown): boolean =>
    Array.isArray(value) &&
    value.length === (versions[0] as unknown[]).length &&
    value.every((item) => idOf(item, contents.idKeys.get(value)) === undefined)
  return versions.every(isTuple) && !hasShifted(versions as unknown[][], contents)
}

/**
 * The entries of each version, oldest first, named alike. One of another kind than the last has none.
 * Undefined for a value that has no entries to go by.
 */
export function alignEntries(
  versions: unknown[],
  contents: Contents,
): { entries: Entries[]; isByPosition: boolean } | undefined {
  const tag = tagOf(versions[versions.length - 1])
  const isByPosition = tag === 'Array' && goByPosition(versions, contents)
  const entries = versions.map((value) => {
    if (tagOf(value) !== tag) return new Map()
    if (isByPosition) return paired(partsOf(value as object, 'sparse array'), 1)
    if (tag === 'Array' || tag === 'Set') return listEntries(value as unknown[], contents)
    const fields = keyedEntries(value)
    const idKey = idKeyOf(value)
    if (idKey !== undefined && idKey !== 'id') contents.idKeys.set(fields!.get('rows'), idKey)
    return fields
  })
  return entries.every(Boolean) ? { entries: entries as Entries[], isByPosition } : undefined
}
