// A key says where a value lies, as a path does, but names a list's item by its id. So it holds when items move.
import { idOf } from '../shared/values/align'
import type { Dictionary } from '../shared/objects'

export type Step = string | number

/** The key of the whole form. */
export const FORM_KEY = ''

const read = (parent: unknown, step: Step): unknown => (Object(parent) as Dictionary)[step]

/** What one step into `parent` adds to a key: its name or, in brackets, an item's id. */
export function keyPart(parent: unknown, step: Step): string {
  const id = Array.isArray(parent) ? idOf(read(parent, step)) : undefined
  return ',' + JSON.stringify(id === undefined ? String(step) : [id])
}

export function keyOf(values: unknown, path: readonly Step[]): string {
  let key = FORM_KEY
  for (const step of path) {
    key += keyPart(values, step)
    values = read(values, step)
  }
  return key
}

export function valueAt(values: unknown, key: string): unknown {
  const parts: (string | [Step])[] = JSON.parse(`[${key.slice(1)}]`)
  return parts.reduce(
    (parent, part) =>
      typeof part === 'string'
        ? read(parent, part)
        : Array.isArray(parent)
          ? parent.find((item) => idOf(item) === part[0])
          : undefined,
    values,
  )
}
