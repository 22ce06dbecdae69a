// What makes a good row, and a good patch for one.
import { hasFields, hidesData } from '../shared/instances'
import { hasOwn, isPlainObject, tagOf, type Dictionary } from '../shared/objects'
import type { RowId } from './types'

export type Row = Dictionary

export function describeValue(value: unknown): string {
  if (value == null || typeof value === 'number') return `${value}`
  return typeof value === 'object' ? `a value of type ${tagOf(value)}` : `a ${typeof value}`
}

export const isId = (id: unknown): id is RowId => typeof id === 'string' || Number.isFinite(id)

export function assertId(id: unknown, caller: string): asserts id is RowId {
  if (!isId(id))
    throw new TypeError(`${caller} needs a string or a finite number as id, but got ${describeValue(id)}.`)
}

export function assertIndex(index: unknown, caller: string): asserts index is number {
  if (typeof index !== 'number' || Math.floor(index) !== index)
    throw new TypeError(`${caller} needs a whole number as index, but got ${describeValue(index)}.`)
}

export function assertFunction(value: unknown, name: string, caller: string): void {
  if (typeof value !== 'function')
    throw new TypeError(`${caller} needs a function as ${name}, but got ${describeValue(value)}.`)
}

export function assertList(rows: unknown, caller: string): asserts rows is readonly unknown[] {
  if (!Array.isArray(rows))
    throw new TypeError(`${caller} needs an array of rows, but got ${describeValue(rows)}.`)
}

export function idOfRow(row: unknown, index: number, idKey: string, caller: string): RowId {
  const id = hasFields(row) ? row[idKey] : undefined
  if (isId(id)) return id
  const problem = hasFields(row)
    ? id === undefined
      ? `has no "${idKey}"`
      : `has ${describeValue(id)} as "${idKey}"`
    : `is ${describeValue(row)}`
  throw new TypeError(
    `${caller} needs rows with a string or a finite number as "${idKey}", but row ${index} ${problem}.`,
  )
}

export function assertPatch(patch: unknown, id: RowId, idKey: string, caller: string): asserts patch is Row {
  if (!hasFields(patch) || (!isPlainObject(patch as unknown) && 'subscribe' in patch)) {
    throw new TypeError(`${caller} needs an object of fields as its patch, but got ${describeValue(patch)}.`)
  }
  if (hasOwn(patch, idKey) && patch[idKey] !== id) {
    throw new TypeError(`${caller} cannot change a row's "${idKey}". Use replace().`)
  }
}

export function assertPatchable(row: Row | undefined, caller: string): void {
  if (row && hidesData(row)) {
    throw new TypeError(
      `${caller} cannot copy a ${row.constructor.name}, which has private fields. Use upsert().`,
    )
  }
}
