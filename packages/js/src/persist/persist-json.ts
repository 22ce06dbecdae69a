import type { State } from '@rx-facade/js'
import type { Observable } from 'rxjs'
import type { Fixed } from '../shared/fixed'
import { syncJson } from './json/sync'
import { assertKey, assertOptions } from './options'
import type { PersistJsonOptions, Settings } from './types'

/**
 * A feature that restores JSON data or a collection from storage, and saves its changes until unsubscribed. A
 * synchronous storage is restored during `subscribe`. Emits `'restored'` when the first read is over, whatever it found,
 * and whenever stored data comes in later; and `'saved'` after each write. Failures are reported, and it runs on. The
 * last tab to save wins.
 *
 * @example
 * persistJson(state, { key: 'settings', pick: ['theme'] }).subscribe()
 */
export function persistJson<T, P>(
  state: State<T, P>,
  options: PersistJsonOptions<Fixed<T>>,
): Observable<'restored' | 'saved'> {
  assertKey('persistJson', options)
  DEV: assertOptions('persistJson', state as State<unknown>, options as Settings)
  return syncJson(state as State<unknown>, options as Settings)
}
