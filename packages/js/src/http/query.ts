import { tagOf } from '../shared/objects'
import type { HttpRequest } from './types'

function toText(name: string, value: unknown): string {
  if (/^(String|Number|Boolean|BigInt)$/.test(tagOf(value))) return String(value)
  const isDate = tagOf(value) === 'Date'
  if (isDate && !Number.isNaN(Number(value))) return (value as Date).toISOString()
  throw new TypeError(
    `The query value "${name}" is ${isDate ? 'an invalid Date' : `of type ${tagOf(value)}`}. Give it as a string.`,
  )
}

/** A request's query, encoded, without the question mark. */
export function toSearch(query: HttpRequest['query']): string {
  if (query == null) return ''
  if (tagOf(query) === 'URLSearchParams') return String(query)
  if (tagOf(query) !== 'Object') throw new TypeError('A query is a plain object or a URLSearchParams.')
  const search = new URLSearchParams()
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values].flat()) if (value != null) search.append(name, toText(name, value))
  }
  return String(search)
}
