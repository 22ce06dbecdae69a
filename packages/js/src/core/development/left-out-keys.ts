// By its values, a patch that leaves a key out to delete it can be the same as an ordinary one that changes nothing.
// So this also reads the updater's source: as written, or as esbuild, swc, Babel or TypeScript compile it.
import { attempt, GETTER, isInspectable, keysOf, readField } from '../../shared/development/reflect'
import { isPlainObject } from '../../shared/objects'
import { roots, warnAbout, type Place } from '../../shared/development/states'

const PARAMETER = /^(?:[^(=]*\(\s*)?([\w$]+)/
/** As in `({ [id]: gone, ...rest }) => rest`. */
const REST_PARAMETER = /^[^(=]*\(\s*\{(?:[^{}]|\{[^{}]*\})*\.\.\.[\w$]+\s*\}/
const REMOVAL =
  /(?:^|[^.\w])delete\s|deleteProperty|\.\.\.[\w$]+\s*\}\s*=[^=>]|__rest|__objRest|omit|without|dissoc|fromEntries|Object\.(?:keys|entries)\(/i
const EMPTY_RESULT = /(?:return|=>|[?:])\s*\(?\{\s*\}/

const reducers = /* @__PURE__ */ new WeakMap<object, object>()

/** For an updater that only calls the user's function. */
export function noteReducer(updater: object, reducer: object): void {
  reducers.set(updater, reducer)
}

const isDictionary = (value: unknown): value is object => isInspectable(value) && isPlainObject(value)

/** Whether the function does more with its first parameter than to read keys of it. */
function takesWholeValue(source: string): boolean {
  const name = PARAMETER.exec(source)?.[1]?.replace(/\$/g, '\\$')
  if (!name || /^[^(=]*\(\s*[{[)]/.test(source)) return false
  return source.split(new RegExp(`(?:\\.\\.\\.|[^.\\w$]|^)${name}(?![\\w$]|\\??[.[])`)).length > 2
}

function findLeftOut(source: string, current: object, patch: object): string[] {
  const hasRest = REST_PARAMETER.test(source)
  if (!hasRest && !takesWholeValue(source)) return []
  const given = keysOf(patch)
  // An ordinary patch names its keys. The others were copied, and so have the values that they had.
  const words = new Set(source.match(/[a-z_$][\w$]*/gi))
  const copied = given.filter((key) => !words.has(key))
  const isKept = (key: string): boolean => {
    const value = readField(current, key)
    return value === GETTER || Object.is(value, readField(patch, key))
  }
  if (!copied.every(isKept)) return []
  const leftOut = keysOf(current).filter((key) => !Object.getOwnPropertyDescriptor(patch, key))
  if (hasRest || REMOVAL.test(source)) {
    return (given.length ? copied.length : !EMPTY_RESULT.test(source)) ? leftOut : []
  }
  // A helper's source is out of sight, but to give back all rows save one leaves little doubt.
  const isRow = (key: string): boolean => Object(readField(patch, key)) === readField(patch, key)
  const isAllButOne = leftOut.length === 1 && copied.length === given.length && copied.length > 1
  return isAllButOne && copied.every(isRow) ? leftOut : []
}

export function checkUpdater(cell: Place, updater: unknown, patch: unknown): void {
  const current = cell.value
  if (typeof updater !== 'function' || patch === current || roots.get(cell)?.hasOwnMerge) return
  const [key] =
    attempt(() => {
      if (!isDictionary(current) || !isDictionary(patch)) return []
      return findLeftOut(Function.prototype.toString.call(reducers.get(updater) || updater), current, patch)
    }) || []
  if (key === undefined) return
  warnAbout(
    cell,
    'left-out key',
    (name) =>
      `An updater of ${name} left out the key "${key}", which stays, because update() merges. ` +
      'To delete a key, give set() the whole value without it.',
  )
}
