// The quickest way to tell that a row was not changed in place: all that it holds in one flat list, which is
// checked by identity, with no lookup and nothing allocated.

export type Outline = unknown[]
type Fields = Record<string, unknown>

function addToOutline(value: unknown, outline: Outline): void {
  outline.push(value)
  if (typeof value !== 'object' || !value) return
  if (Array.isArray(value)) {
    outline.push(value.length)
    for (const item of value) addToOutline(item, outline)
    return
  }
  for (const key in value) {
    outline.push(key)
    addToOutline((value as Fields)[key], outline)
  }
  // Ends the fields. Only a Date has a time.
  outline.push(value.constructor === Date ? +value : null)
}

/** For a value that `quickMatch` has found to be a small tree. */
export function outlineOf(value: object): Outline {
  const outline: Outline = []
  addToOutline(value, outline)
  return outline.slice()
}

/** Checks the inside of an object against the outline from `at`. Gives where that ends, or 0 if it differs. */
function followOutline(object: object, outline: Outline, at: number): number {
  if (Array.isArray(object)) {
    if (outline[at++] !== object.length) return 0
    for (let index = 0; index < object.length; index++) {
      const item: unknown = object[index]
      if (!Object.is(item, outline[at++])) return 0
      if (typeof item === 'object' && item && !(at = followOutline(item, outline, at))) return 0
    }
    return at
  }
  for (const key in object) {
    const field = (object as Fields)[key]
    if (key !== outline[at++] || !Object.is(field, outline[at++])) return 0
    if (typeof field === 'object' && field && !(at = followOutline(field, outline, at))) return 0
  }
  const end = outline[at]
  return end === null || (typeof end === 'number' && end === +object) ? at + 1 : 0
}

export function isAsOutlined(value: unknown, outline: Outline | undefined): boolean {
  try {
    return !!outline && outline[0] === value && followOutline(value as object, outline, 1) > 0
  } catch {
    return false
  }
}
