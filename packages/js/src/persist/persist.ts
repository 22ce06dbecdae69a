import type { State } from '@rx-facade/js'
import { Observable } from 'rxjs'
import type { Fixed } from '../shared/fixed'
import { LONGEST_TIMER_MS } from '../shared/timers'
import { assertKey, assertOptions, need } from './options'
import { findStorage } from './storage/find-storage'
import { findSync } from './sync/find-sync'
import { paceSaves } from './sync/pace-saves'
import { report } from './sync/report'
import { watchPage } from './sync/watch-page'
import type { PersistOptions, PersistStorage, Settings } from './types'

function reachStorage(settings: Settings): PersistStorage | undefined {
  try {
    return findStorage(settings)
  } catch (error) {
    report(settings, 'cannot reach the storage', error, 'The state is kept in memory only.')
  }
}

/**
 * As {@link persistJson}, but it also stores Dates, Maps, Sets and other built-in values, and merges the edits of
 * several tabs. A value that cannot be stored is reported and left out. It stays in the running state, whatever other
 * tabs save in its place.
 *
 * @example
 * persist(state, { key: 'todos', pick: ['todos'], syncTabs: true }).subscribe()
 */
export function persist<T, P>(
  state: State<T, P>,
  options: PersistOptions<Fixed<T>>,
): Observable<'restored' | 'saved'> {
  const settings = { ...options, version: options?.version ?? 1 } as Settings
  assertKey('persist', settings)
  assertOptions('persist', state as State<unknown>, settings)
  const { delayMs = 0, beforeRestore = 'merge' } = settings
  need('persist', delayMs >= 0 && delayMs <= LONGEST_TIMER_MS, `a delayMs from 0 to ${LONGEST_TIMER_MS}`)
  need('persist', ['merge', 'keep'].includes(beforeRestore), "'merge' or 'keep' as beforeRestore")
  const firstSeen = state.get()

  return new Observable((subscriber) => {
    const storage = reachStorage(settings)
    if (!storage) return subscriber.next('restored')
    const sync = findSync(state as State<unknown>, storage, settings, firstSeen)
    const saves = paceSaves(sync, settings.delayMs)
    subscriber.add(saves.stop)
    subscriber.add(
      state.changes().subscribe(({ origin }) => origin === sync.state.origin || saves.schedule()),
    )
    subscriber.add(watchPage(storage, settings, () => sync.refresh(), saves.setHidden))
    sync.start(subscriber, settings)
    return () => sync.stop(subscriber)
  })
}
