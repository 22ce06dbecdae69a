import type { HeaderValues } from './types'

/** The form of a header's name, and of a method. */
export const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/
const VALUE = /^[\t -~\x80-\xff]*$/

/** Lays headers over each other, with lower-case names. Throws for one that could not be sent. */
export function mergeHeaders(...layers: (HeaderValues | undefined)[]): Record<string, string> {
  const headers = new Map<string, string>()
  for (const layer of layers) {
    if (!layer) continue
    for (const [name, value] of Symbol.iterator in layer ? layer : Object.entries(layer)) {
      // The message does not quote the value, which may be a secret.
      if (!TOKEN.test(name) || !VALUE.test(value ?? '')) {
        throw new TypeError(`The header "${name}" has a character that HTTP forbids. Encode it first.`)
      }
      if (value == null) headers.delete(name.toLowerCase())
      else headers.set(name.toLowerCase(), String(value))
    }
  }
  return Object.fromEntries(headers)
}
