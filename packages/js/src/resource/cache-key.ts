import { isPlainObject, tagOf } from '../shared/objects'

function refuse(what: string): never {
  throw new TypeError(
    `A cache key cannot hold ${what}. Use plain data, or give resource() a key function that returns some.`,
  )
}

/** A string that is the same for equal data, whatever the order of its properties, and for nothing else. */
export function toCacheKey(value: unknown, ancestors: unknown[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function' || typeof value === 'symbol') refuse(`a ${typeof value}`)
  if (!value || typeof value !== 'object') return String(value)
  if (ancestors.includes(value)) refuse('a circular reference')

  const path = [...ancestors, value]
  const keyOf = (part: unknown): string => toCacheKey(part, path)
  if (Array.isArray(value)) return `[${Array.from(value, keyOf)}]`

  const tag = tagOf(value)
  if (tag === 'Date') return `Date(${Number(value)})`
  if (tag === 'URL') return `URL(${keyOf(String(value))})`
  if (tag === 'URLSearchParams') {
    const params = new URLSearchParams(String(value))
    params.sort()
    return `${tag}(${params})`
  }
  if (tag === 'Map' || tag === 'Set') return `${tag}(${Array.from(value as Set<unknown>, keyOf).sort()})`

  // An instance may differ from another in what cannot be read, such as private fields.
  if (!isPlainObject(value)) {
    refuse(`an instance of ${value.constructor?.name || 'a class'}`)
  }
  if (Object.getOwnPropertySymbols(value).some((key) => ({}).propertyIsEnumerable.call(value, key))) {
    refuse('a symbol')
  }
  const present = Object.entries(value).filter(([, part]) => part !== undefined)
  return `{${present.map(keyOf).sort()}}`
}
