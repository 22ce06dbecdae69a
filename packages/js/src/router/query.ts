import { tagOf } from '../shared/objects'
import { decode, encode } from './percent-encoding'
import type { Query } from './types'

/** Reads `?a=1&a=2`. The result has no prototype, so `__proto__` and `constructor` are keys like any other. */
export function parseQuery(search: string): Query {
  const query: Record<string, string | string[]> = Object.create(null)
  // Every % is hidden from URLSearchParams, whose decoder would lose lone surrogates.
  new URLSearchParams(search.replace(/%/g, '%25')).forEach((encodedValue, encodedKey) => {
    const key = decode(encodedKey)
    const value = decode(encodedValue)
    const earlier = query[key]
    if (Array.isArray(earlier)) earlier.push(value)
    else query[key] = earlier === undefined ? value : [earlier, value]
  })
  return query
}

/** Writes a query with its `?`, or nothing. Nullish values are left out. */
export function formatQuery(query: object | null | undefined): string {
  if (query == null) return ''
  if (tagOf(query) !== 'Object') {
    throw new TypeError("A query is a plain object, such as { q: 'text' }.")
  }
  const pairs: string[] = []
  for (const [key, values] of Object.entries(query)) {
    for (const value of [values].flat()) {
      if (value == null) continue
      if (Object(value) === value) {
        throw new TypeError(`Query key "${key}" holds an object. Pass text, numbers or booleans.`)
      }
      pairs.push(`${encode(key)}=${encode(String(value))}`)
    }
  }
  return pairs.length ? '?' + pairs.join('&') : ''
}
