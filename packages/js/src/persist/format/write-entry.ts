// Makes an object's entry in the flat list.
import { hasOwn } from '../../shared/objects'
import { copyFields, partsOf, type Kind } from '../../shared/values/parts'
import { SPARSE, UNDEFINED } from './codes'
import { isStorable, writeLeaf } from './leaves'

/** Gives the index or code of the part under `key`. Undefined if it cannot be stored. */
export type Refer = (part: unknown, key?: unknown) => number | undefined

/** Keys and the indexes of their values in turn, without the values that cannot be stored. */
function referPairs(parts: unknown[], refer: Refer, referKey = (key: unknown): unknown => key): unknown[] {
  const pairs: unknown[] = []
  for (let at = 0; at < parts.length; at += 2) {
    const key = referKey(parts[at])
    const value = key === undefined ? key : refer(parts[at + 1], parts[at])
    if (value !== undefined) pairs.push(key, value)
  }
  return pairs
}

/** A user may have typed the key `__proto__`, which the format does not allow in an object's entry. */
const writeAsEntries = (object: object, refer: Refer): unknown => [
  'Entries',
  refer(Object.entries(object).filter(([key, field]) => isStorable(field) || refer(field, key))),
]

function writeObject(object: object, refer: Refer): unknown {
  const entry = copyFields(object)
  Object.getOwnPropertySymbols(entry).forEach((symbol) => refer(symbol, symbol))
  if (hasOwn(entry, '__proto__')) return writeAsEntries(entry, refer)
  for (const key in entry) if ((entry[key] = refer(entry[key], key)) === undefined) delete entry[key]
  return Object.getPrototypeOf(object) ? entry : ['null', ...Object.entries(entry).flat()]
}

/** `undefined` takes the place of an item that cannot be stored, so that the others keep theirs. */
function writeArray(array: unknown[], refer: Refer): unknown {
  const entry = Array.from(array)
  for (let at = 0; at < entry.length; at++) entry[at] = refer(entry[at], at) ?? UNDEFINED
  return entry
}

function writeSparseArray(array: unknown[], refer: Refer): unknown {
  const [length, ...items] = partsOf(array)
  return [SPARSE, length, ...referPairs(items, (item, at) => refer(item, at) ?? UNDEFINED)]
}

function writeSet(set: object, refer: Refer): unknown {
  const members = partsOf(set).map(refer)
  return ['Set', ...members.filter((index) => index !== undefined)]
}

const writeMap = (map: object, refer: Refer): unknown => [
  'Map',
  ...referPairs(partsOf(map), refer, (key) => refer(key, key)),
]

/** For each kind of object, what makes its entry. */
export const WRITERS = {
  object: writeObject,
  array: writeArray,
  'sparse array': writeSparseArray,
  Map: writeMap,
  Set: writeSet,
  leaf: writeLeaf,
} as Record<Kind, (value: object, refer: Refer) => unknown>

export const writePrimitive = (value: unknown): unknown =>
  typeof value === 'bigint' ? ['BigInt', `${value}`] : value
