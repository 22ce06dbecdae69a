import { shallowEqual } from '@rx-facade/js'
import type { Query } from './types'

/** What a query key can stand for. */
export type QueryField = string | number | boolean | readonly string[]

// Not Number() alone, which also takes "", " 1" and "0x10". The exponent is as String() writes it.
const DECIMAL = /^-?\d+(\.\d+)?(e[+-]\d+)?$/

const isAllEmpty = (texts: readonly string[]): boolean => texts.every((text) => text === '')

export const isQueryField = (value: unknown): value is QueryField =>
  Array.isArray(value)
    ? value.every((item) => typeof item === 'string')
    : ['string', 'number', 'boolean'].includes(typeof value)

/** Reads a query key as the type of its default. Text that does not fit gives the default. */
export function readValue(given: Query[string], fallback: QueryField): QueryField {
  const texts = [given ?? []].flat()
  const [text] = texts
  if (text === undefined) return fallback
  if (typeof fallback === 'object') return isAllEmpty(texts) ? texts.slice(1) : texts
  if (typeof fallback === 'number') return DECIMAL.test(text) && isFinite(+text) ? +text : fallback
  if (typeof fallback === 'boolean') return text === 'true' || (text !== 'false' && fallback)
  return text
}

function toTexts(value: QueryField): readonly string[] {
  if (typeof value !== 'object') return [String(value)]
  // "tags=" is the empty list, so a list of empty texts gets one more: [''] is "tags=&tags=".
  return isAllEmpty(value) ? ['', ...value] : value
}

/** The texts of a query key. There are none for the default, or for a value that would not be read back, such as NaN. */
export function writeValue(value: unknown, fallback: QueryField): readonly string[] {
  const texts = isQueryField(value) ? toTexts(value) : []
  return shallowEqual(readValue(texts, fallback), fallback) ? [] : texts
}
