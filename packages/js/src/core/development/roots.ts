import { roots, unwatched, type Place } from '../../shared/development/states'
import { deepMerge } from '../state/deep-merge'
import { watchInPlace } from './in-place'

export function noteRoot(cell: Place, name: string | undefined, merge: unknown): void {
  roots.set(cell, { name, subject: cell, hasOwnMerge: !!merge && merge !== deepMerge })
  watchInPlace(cell)
}

/** A source that `canBeAsked` for its value keeps that value itself, and is free to change it. */
export function noteStream(cell: Place, canBeAsked: boolean): void {
  roots.set(cell, { subject: cell, isFromStream: true })
  if (canBeAsked) unwatched.add(cell)
}
