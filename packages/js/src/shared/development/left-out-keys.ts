// By its values, a patch that leaves a key out to delete it can be the same as an ordinary one that changes nothing.
// So this also looks at the updater's source, and is silent when in doubt.
import { isPlainObject } from '../objects'
import { listKeys } from './list-keys'
import { attempt, GETTER, isInspectable, keysOf, readField } from './reflect'
import { cellOf, roots, warnAbout, type Place } from './states'
import { readUpdater, type UpdaterSource } from './updater-source'

const reducers = /* @__PURE__ */ new WeakMap<object, object>()

/** For an updater that only calls the user's function. */
export function noteReducer(updater: object, reducer: object): void {
  reducers.set(updater, reducer)
}

const isDictionary = (value: unknown): value is object => isInspectable(value) && isPlainObject(value)

function isDeletion(source: UpdaterSource, current: object, patch: object, leftOut: number): boolean {
  const given = keysOf(patch)
  if (!given.length) return source.removes && leftOut === 1 && !source.mayGiveNothing
  // An ordinary patch names its keys. The others were copied, and so have the values that they had.
  const unnamed = given.filter((key) => !source.namedKeys.has(key))
  const isChanged = (key: string): boolean => {
    const value = readField(current, key)
    return value !== GETTER && !Object.is(value, readField(patch, key))
  }
  const changed = source.clones ? 0 : unnamed.filter(isChanged).length
  if (changed > source.computedKeys || unnamed.length <= source.computedKeys) return false
  // A helper's source is out of sight, but to give back all rows save one leaves little doubt.
  const isRow = (key: string): boolean => Object(readField(patch, key)) === readField(patch, key)
  const isAllButOne = leftOut === 1 && unnamed.length === given.length && given.length > 1
  return source.removes || (isAllButOne && given.every(isRow))
}

function findDeleted(updater: unknown, current: unknown, patch: unknown): string | undefined {
  if (typeof updater !== 'function' || patch === current) return
  return attempt(() => {
    if (!isDictionary(current) || !isDictionary(patch)) return
    const source = readUpdater(reducers.get(updater) || updater)
    if (!source.takesWholeValue) return
    const { keys, size } = listKeys(current)
    if (size === Infinity || listKeys(patch).size === Infinity) return
    const leftOut = keys.filter((key) => !Object.getOwnPropertyDescriptor(patch, key))
    return isDeletion(source, current, patch, leftOut.length) ? leftOut[0] : undefined
  })
}

function warn(cell: Place | undefined, key: string | undefined, part: string, wayOut: string): void {
  if (key === undefined) return
  warnAbout(
    cell,
    'left-out key',
    (name) =>
      `An updater of ${part}${name} left out the key "${key}", which stays, because update() merges. ` +
      `To delete a key, give ${wayOut} without it.`,
  )
}

export function checkUpdater(cell: Place, updater: unknown, patch: unknown): void {
  if (roots.get(cell)?.hasOwnMerge) return
  warn(cell, findDeleted(updater, cell.value, patch), '', 'set() the whole value')
}

export function checkRowUpdater(state: unknown, row: unknown, updater: unknown, patch: unknown): void {
  warn(cellOf(state), findDeleted(updater, row, patch), 'a row in ', 'upsert() the whole row')
}
