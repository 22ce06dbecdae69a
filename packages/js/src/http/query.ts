import { platformTagOf } from '../shared/platform-tag'

type Place = 'query' | 'form'

function toText(place: Place, name: string, value: unknown): string {
  if (/^(String|Number|Boolean|BigInt)$/.test(platformTagOf(value))) return String(value)
  const isDate = platformTagOf(value) === 'Date'
  if (isDate && !Number.isNaN(Number(value))) return (value as Date).toISOString()
  throw new TypeError(
    `The ${place} value "${name}" is ${isDate ? 'an invalid Date' : `of type ${platformTagOf(value)}`}. Give it as a string.`,
  )
}

/** The fields of a request's query, or of a URL-encoded form. */
export function toSearchParams(fields: unknown, place: Place): URLSearchParams {
  if (platformTagOf(fields) === 'URLSearchParams') return fields as URLSearchParams
  if (platformTagOf(fields) !== 'Object')
    throw new TypeError(`A ${place} is a plain object or a URLSearchParams.`)
  const search = new URLSearchParams()
  for (const [name, values] of Object.entries(fields as object)) {
    for (const value of [values].flat()) if (value != null) search.append(name, toText(place, name, value))
  }
  return search
}
