import { Observable, type Subscriber } from 'rxjs'
import { isPlainObject } from '../../shared/objects'
import { checkIdleWrite } from '../development/in-place'
import { checkUpdater } from '../../shared/development/left-out-keys'
import { checkIndex } from '../development/past-the-end'
import { checkSet } from '../development/set-function'
import type { Cell } from './cell'
import type { Defaults } from './defaults'
import { graph } from './graph'
import { keyPatch, shallowMerge } from './merge'
import { readKey, shallowEqual } from './objects'
import type { Change, Origin, State } from './types'
import { keyCell, View } from './view'

/** `label` was given by hand. `updaterName` stands in for it, but never has a meaning of its own. */
export type Write = (value: unknown, label?: string, updaterName?: string) => void
export type ChangeListener = (change: Change<unknown>) => void

export function createChange(
  label: string | undefined,
  previous: unknown,
  current: unknown,
  origin?: Origin,
): Change<unknown> {
  const change = { label, previous, current }
  // Not enumerable, so that a change can be compared, stored or sent as plain data.
  return origin ? Object.defineProperty(change, 'origin', { value: origin }) : change
}

/** Adds the writers to a view, of a root or of a key at any depth. */
export function writable(
  cell: Cell,
  defaults: Defaults,
  applyPatch: Write,
  replace: Write,
  watch: (listener: ChangeListener) => () => void,
): State<unknown> {
  const view = new View(cell)
  const { get } = view
  const readOnly = (): View => view
  const set = (value: unknown, label?: string): void => {
    DEV: checkSet(cell, value, label)
    if (!shallowEqual(get(), value)) replace(value, label)
    else DEV: checkIdleWrite(cell, value)
  }

  return Object.assign(new View(cell), {
    defaults,
    asObservable: readOnly,
    readOnly,
    set,

    reset(): void {
      const value = defaults.get()
      if (defaults.onReset) defaults.onReset(value)
      set(value, 'reset')
      if (graph.onReset) graph.onReset(cell)
    },

    update(update: unknown, label?: string): void {
      const isUpdater = typeof update === 'function'
      const patch = isUpdater ? update(get()) : update
      DEV: if (patch == null) checkIdleWrite(cell, patch)
      if (patch == null) return
      // The keys of a plain object are data, whatever their names.
      const isObservable = typeof patch.lift === 'function' && typeof patch.subscribe === 'function'
      if ((typeof patch.then === 'function' || isObservable) && !isPlainObject(patch)) {
        throw new TypeError('update() got a promise or Observable. Subscribe to connect(state, source).')
      }
      DEV: checkUpdater(cell, update, patch)
      applyPatch(patch, label, isUpdater ? update.name : '')
    },

    changes: (label?: string) =>
      new Observable((subscriber: Subscriber<Change<unknown>>) =>
        watch((change) => {
          if (label === undefined || label === change.label) subscriber.next(change)
        }),
      ),

    nest: (key: PropertyKey) =>
      writable(
        keyCell(cell, key),
        defaults.nest(key),
        (patch, label, updaterName) => {
          const old = readKey(get(), key)
          const value = shallowMerge(old, patch)
          DEV: if (value !== old) checkIndex(cell, key)
          // As a patch of the parent, so that a custom `merge` has its say.
          if (!shallowEqual(old, value)) applyPatch(keyPatch(get(), key, value), label, updaterName)
          else DEV: checkIdleWrite(cell, patch)
        },
        (value, label) => {
          DEV: checkIndex(cell, key)
          return replace(shallowMerge(get(), keyPatch(get(), key, value)), label)
        },
        (listener) =>
          watch((change) => {
            const previous = readKey(change.previous, key)
            const current = readKey(change.current, key)
            if (!Object.is(previous, current))
              listener(createChange(change.label, previous, current, change.origin))
          }),
      ),
  }) as unknown as State<unknown>
}
