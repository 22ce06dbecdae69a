// What one value looks like in the flat list that devalue reads.
import { unflatten } from 'devalue'
import { hasOwn, tagOf } from '../../shared/objects'
import { leafText } from './leaves'
import { isObject, kindOf, partsOf } from './parts'

const SPARSE = -7

/** devalue refuses that key, but a user may have typed it. Such an object is stored as its entries. */
const hasProtoKey = (value: object): boolean => hasOwn(value, '__proto__')

/** The negative number that stands for a value which gets no entry. */
export function codeOf(value: unknown): number | undefined {
  const hasCode = typeof value === 'number' ? !isFinite(value) || Object.is(value, -0) : value === undefined
  return hasCode ? Number(leafText(value)) : undefined
}

/** The values that an object's entry refers to. */
export function referredParts(value: object): unknown[] {
  const kind = kindOf(value)
  if (kind === 'object' && hasProtoKey(value)) return [Object.entries(value)]
  if (kind === 'object' || kind === 'sparse array') return Object.values(value)
  if (kind === 'view') return [(value as ArrayBufferView).buffer]
  if (kind !== 'leaf') return partsOf(value, kind)
  return /^(Number|String|Boolean|BigInt)$/.test(tagOf(value)) ? [value.valueOf()] : []
}

/** The entry, ready for `JSON.stringify`. `uses` has the index or code of each of the {@link referredParts}. */
export function toEntry(value: unknown, uses: number[]): unknown {
  if (!isObject(value)) return typeof value === 'bigint' ? ['BigInt', `${value}`] : value
  const kind = kindOf(value)
  if (kind === 'array') return uses
  if (kind === 'Map' || kind === 'Set') return [kind, ...uses]
  if (kind === 'leaf') return uses.length ? ['Object', ...uses] : JSON.parse(leafText(value)!)[0]
  if (kind === 'view') {
    const { byteLength, buffer } = value as ArrayBufferView
    return [tagOf(value), ...uses, ...(byteLength === buffer.byteLength ? [] : partsOf(value, kind).slice(1))]
  }
  if (hasProtoKey(value)) return ['Entries', ...uses]

  const keys = Object.keys(value)
  if (kind === 'sparse array') {
    return [SPARSE, (value as unknown[]).length, ...keys.flatMap((key, at) => [+key, uses[at]])]
  }
  if (!Object.getPrototypeOf(value)) return ['null', ...keys.flatMap((key, at) => [key, uses[at]])]
  const entry: Record<string, unknown> = { ...value }
  for (let at = 0; at < keys.length; at++) entry[keys[at]!] = uses[at]
  return entry
}

/** Takes what `JSON.parse` makes of a whole list. */
export function revive(parsed: unknown): unknown {
  return unflatten(parsed as unknown[], {
    Entries: (entries: [string, unknown][]) => Object.fromEntries(entries),
  })
}
