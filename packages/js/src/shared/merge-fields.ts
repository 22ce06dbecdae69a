// `{ ...current, ...patch }`, but quicker: copying is most of what a write costs.
import type { Dictionary } from './objects'

type Blank = new () => Dictionary

/** What a state remembers of its last merge, so that the next need not look at every key. */
export interface LastMerge {
  result?: Dictionary
  /** Set if `result` can be copied by assignment: makes the object to assign to. */
  Blank?: Blank
}

/** V8 clones whatever is spread first, which is slower here than adding to an empty object. */
const NOTHING = {}

/** Constructors of plain objects, by number of keys. V8 learns each one's size, where `{}` has to grow. */
const blanks: Blank[] = []

function createBlank(): Blank {
  // Under this name, so that a browser's console shows its objects as the plain ones that they are.
  const named = { Object: function () {} }
  named.Object.prototype = Object.prototype
  return named.Object as never
}

/** Assigning beats spreading, but V8 then makes a large object a hash table, and "__proto__" is a setter. */
function blankFor(object: Dictionary): Blank | undefined {
  let count = 0
  for (const key in object) if (key === '__proto__' || ++count > 12) return
  return (blanks[count] ||= createBlank())
}

function changesASymbol(current: Dictionary, patch: Dictionary): boolean {
  return Object.getOwnPropertySymbols(patch).some((key) => !Object.is(current[key], patch[key]))
}

/** Returns `current` itself if the patch changes nothing. */
export function mergeFields(current: Dictionary, patch: Dictionary, last?: LastMerge): Dictionary {
  let hasChanged = false
  let hasSameKeys = last?.result === current
  for (const key in patch) {
    const old = current[key]
    hasChanged ||= !Object.is(old, patch[key])
    hasSameKeys &&= old !== undefined && key !== '__proto__'
  }
  if (!hasChanged && !changesASymbol(current, patch)) return current
  const next =
    hasSameKeys && last!.Blank
      ? Object.assign(new last!.Blank(), current, patch)
      : { ...NOTHING, ...current, ...patch }
  if (last) {
    last.result = next
    if (!hasSameKeys) last.Blank = blankFor(next)
  }
  return next
}
