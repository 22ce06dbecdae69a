import { stringify, unflatten } from 'devalue'
import { isPlainObject } from '../shared/objects'

// devalue refuses a "__proto__" key, but a user may have typed it. Such an object is stored as its entries.
const reducers = {
  Entries: (value: unknown) =>
    isPlainObject(value) && Object.keys(value).includes('__proto__') && Object.entries(value),
}
const revivers = { Entries: (entries: [string, unknown][]) => Object.fromEntries(entries) }

/** Gives JSON text. Throws for what could not come back as it was, such as a function or class instance. */
export function serialise(value: unknown): string {
  return stringify(value, reducers)
}

/** Takes what `JSON.parse` makes of that text. */
export function revive(parsed: unknown): unknown {
  return unflatten(parsed as unknown[], revivers)
}
