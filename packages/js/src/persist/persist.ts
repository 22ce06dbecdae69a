import type { State } from '@rx-facade/js'
import { Observable } from 'rxjs'
import { checkPick } from '../shared/development/check-pick'
import type { Fixed } from '../shared/fixed'
import { assertKeys, assertWritable } from '../shared/pick'
import { findStorage } from './find-storage'
import { findSync } from './find-sync'
import { assertSettings } from './options'
import { newsFromOtherTabs } from './page'
import { report } from './report'
import { saveChanges } from './save-changes'
import type { PersistOptions, PersistStorage, Settings } from './types'

function reachStorage(settings: Settings): PersistStorage | undefined {
  try {
    return findStorage(settings)
  } catch (error) {
    report(settings, 'cannot reach the storage', error, 'The state is kept in memory only.')
  }
}

/**
 * A feature that restores a state from storage, and saves its changes until unsubscribed. A synchronous
 * storage is restored during `subscribe`. Emits `'restored'` when the first read is over, whatever it found,
 * and whenever stored data comes in later; and `'saved'` after each write. Failures are reported, and it runs on.
 * A value that cannot be stored stays in the running state, whatever other tabs save in its place.
 *
 * @example
 * persist(state, { key: 'todos', pick: ['todos'], syncTabs: true }).subscribe()
 */
export function persist<T, P>(
  state: State<T, P>,
  options: PersistOptions<Fixed<T>>,
): Observable<'restored' | 'saved'> {
  const settings = { ...options, version: options?.version ?? 1 } as Settings
  assertWritable(state, 'persist()')
  assertSettings(settings)
  const firstSeen = state.get()
  assertKeys(settings.pick, firstSeen, 'persist()')
  DEV: checkPick(state, settings.pick, 'persist()')

  return new Observable((subscriber) => {
    const storage = reachStorage(settings)
    if (!storage) return subscriber.next('restored')
    const sync = findSync(state as State<unknown>, storage, settings, firstSeen)
    subscriber.add(sync.events$.subscribe((event) => subscriber.next(event)))
    subscriber.add(saveChanges(state.changes(), sync, settings.delayMs))
    subscriber.add(newsFromOtherTabs(storage, settings).subscribe(() => sync.request()))
    sync.start(settings)
    return () => sync.stop()
  })
}
