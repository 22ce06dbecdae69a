// The flat list, for JSON data only.
import { hasOwn, isPlainObject } from '../../shared/objects'
import { CODED, codeOf } from '../format/codes'

/** Throws for a value that is not JSON. */
export function writeList(root: unknown): unknown {
  const entries: unknown[] = []
  const indexes = new Map<unknown, number>()

  function refer(value: unknown, path: string): number {
    let index = codeOf(value) || indexes.get(value)
    if (index !== undefined) return index
    index = entries.push(value) - 1
    indexes.set(value, index)
    if (Array.isArray(value)) entries[index] = Array.from(value, (item, at) => refer(item, `${path}[${at}]`))
    else if (isPlainObject(value)) {
      // A user may have typed that key, which the format does not allow in an object's entry.
      entries[index] = hasOwn(value, '__proto__')
        ? ['Entries', refer(Object.entries(value), path)]
        : Object.fromEntries(
            Object.entries(value).map(([key, field]) => [key, refer(field, `${path}.${key}`)]),
          )
    } else if (value !== null && !/string|number|boolean/.test(typeof value)) {
      throw new TypeError(`${path} is not JSON`)
    }
    return index
  }

  // A code stands for itself, with no list around it.
  return refer(root, 'state') || entries
}

/** Turns the entries into their values, in place. Throws at one that is not JSON. */
export function readList(list: unknown): unknown {
  const done = new Set<unknown>()

  function read(index: number): unknown {
    if (index < 0 && index > -7) return CODED[~index]
    const entry = (list as Record<string, unknown>[])[index]
    // In place of an index stands the name of a type, such as Date.
    if (entry === undefined) throw new TypeError(`${index} is not JSON`)
    if (entry && typeof entry === 'object' && !done.has(entry)) {
      if (entry[0] === 'Entries') return Object.fromEntries(read(entry[1] as number) as [string, unknown][])
      done.add(entry)
      for (const key in entry) entry[key] = read(entry[key] as number)
    }
    return entry
  }

  return read(Array.isArray(list) ? 0 : (list as number))
}
