import { isObject, type Dictionary } from '../../shared/objects'
import { fill, type Kind } from '../../shared/values/parts'
import { CODED, HOLE, SPARSE } from './codes'
import { readLeaf } from './leaves'

/** By the type of an entry: how it is filled and made, and where its first index and the further ones stand. */
const CONTAINERS = /* @__PURE__ */ new Map<unknown, [Kind, () => object, first: number, step: number]>([
  ['Map', ['Map', () => new Map(), 0, 1]],
  ['Set', ['Set', () => new Set(), 0, 1]],
  ['null', ['object', () => Object.create(null), 1, 2]],
  [SPARSE, ['sparse array', () => [], 2, 2]],
])

/** Makes the value that a flat list stands for. `values` may hold some entries' values already, and learns the others. */
export function readList(list: unknown, values: unknown[]): unknown {
  function read(reference: unknown): unknown {
    const index = reference as number
    if (index < 0 && index > SPARSE) return CODED[~index]
    if (values[index] !== undefined && typeof index === 'number') return values[index]
    const entry = typeof index === 'number' ? (list as unknown[])[index] : undefined
    if (entry === undefined) throw new Error(`its data has an unknown entry (${index})`)
    if (!isObject(entry)) return entry

    // A container is known before its parts are read, since they may refer back to it.
    if (!Array.isArray(entry)) {
      const object: Dictionary = (values[index] = { ...entry })
      for (const key in object) object[key] = read(object[key])
      return object
    }
    if (typeof entry[0] === 'string' || entry[0] === SPARSE) return (values[index] = readTyped(entry, index))
    const array: unknown[] = (values[index] = [...entry])
    for (let at = 0; at < array.length; at++) {
      if (array[at] === HOLE) delete array[at]
      else array[at] = read(array[at])
    }
    return array
  }

  function readTyped(entry: unknown[], index: number): unknown {
    const [type, ...parts] = entry
    if (type === 'Entries') return Object.fromEntries(read(parts[0]) as [string, unknown][])
    if (type === 'BigInt') return BigInt(parts[0] as string)
    const container = CONTAINERS.get(type)
    if (!container) return readLeaf(entry, read) ?? read(type)
    const [kind, create, first, step] = container
    const empty = (values[index] = create())
    for (let at = first; at < parts.length; at += step) parts[at] = read(parts[at])
    return fill(empty, kind, parts)
  }

  return read(Array.isArray(list) ? 0 : list)
}
