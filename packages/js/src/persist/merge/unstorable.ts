// A function or an instance of a class is not stored, but it stays in the running app.
import { deepCopy } from '../../shared/values/copy'
import { FlatList } from '../format/flat-list'
import { copyLeaf } from '../format/leaves'
import { merge } from './merge'

/** A value in `full`, and what can be stored of it. They are one object if that is all. */
export type Split = { full: unknown; storable: unknown }

/** Both are copies, since the app may go on to change the value in place. */
export function split(value: unknown): Split {
  const { value: storable, leftOut } = new FlatList().update(value)
  return { full: leftOut.length ? deepCopy(value, { copyLeaf }) : storable, storable }
}

/** Gives a storable value the functions and instances of `source`, wherever it has nothing in their place. */
export const addUnstorable = (value: unknown, source: Split): unknown =>
  merge(source.storable, value, source.full)
