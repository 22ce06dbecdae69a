import { handleError } from '../errors/handler'
import { Cell, type Inputs } from './cell'
import { graph } from './graph'
import type { ReadOnlyState } from './types'
import { isView, View } from './view'

type ListChanges = (before: unknown, after: unknown, tell: (key: unknown) => void) => void

const same = (value: unknown): unknown => value

/** Holds its source's value, and wakes only the dependents whose keys have changed. */
class KeyedCell extends Cell {
  constructor(
    source: Cell,
    private readonly listChanges: ListChanges,
  ) {
    super([source], same)
    // Until it has been read there is nothing to compare with, as after a failure.
    this.value = new graph.Failure(undefined)
  }

  override store(value: unknown, round: number): void {
    const { value: old, dependents } = this
    this.value = value
    if (!dependents || Object.is(old, value)) return
    try {
      if (!(old instanceof graph.Failure || value instanceof graph.Failure)) {
        return this.listChanges(old, value, (key) => dependents.get(key)?.wake(round))
      }
    } catch (error) {
      handleError(error)
    }
    dependents.forEach((cell) => cell.wake(round))
  }
}

/**
 * Makes selections by key for a value whose structure you know. `read` gives one key's value. `listChanges` tells
 * each key that may differ between two values, and a write visits the subscribers of those keys only.
 *
 * @example
 * const scoreOf = selectByKey(scores, (tree, name: string) => tree.get(name), diffTrees)
 * scoreOf('Ada').subscribe(show)
 */
export function selectByKey<T, K, V>(
  state: ReadOnlyState<T>,
  read: (value: T, key: K) => V,
  listChanges: (before: T, after: T, tell: (key: K) => void) => void,
): (key: K) => ReadOnlyState<V>
export function selectByKey(
  state: unknown,
  read: (value: unknown, key: unknown) => unknown,
  listChanges: ListChanges,
): unknown {
  if (!isView(state) || typeof read !== 'function' || typeof listChanges !== 'function') {
    throw new TypeError('selectByKey() needs a state, and then two functions.')
  }
  const whole = new KeyedCell(state.cell, listChanges)
  // Its input is the key's value. The whole value would stay in memory for as long as that key is left alone.
  function readKey({ sources, key }: Inputs): unknown {
    const { value } = sources[0]!
    try {
      return value instanceof graph.Failure ? value : read(value, key)
    } catch (error) {
      return new graph.Failure(error)
    }
  }
  return (key: unknown) => {
    const cell = new Cell([whole], same, undefined, readKey)
    cell.key = key
    return new View(cell)
  }
}
