import type { State } from '@rx-facade/js'
import { Observable, Subscription } from 'rxjs'
import type { Fixed } from '../shared/fixed'
import { assertKeys, assertWritable } from '../shared/pick'
import { LONGEST_TIMER_MS } from '../shared/timers'
import { findLink } from './find-link'
import type { Link } from './link'
import { pageHidden, savesElsewhere } from './page'
import { isReporting, report } from './report'
import type { PersistOptions, PersistStorage, Settings } from './types'

function isStorage(value: unknown): value is PersistStorage {
  const { getItem, setItem } = Object(value)
  return typeof getItem === 'function' && typeof setItem === 'function'
}

function assertSettings({ key, version, storage, delayMs = 0, migrate, validate }: Settings): void {
  const need = (isMet: boolean, what: string): void => {
    if (!isMet) throw new TypeError(`persist() needs ${what}.`)
  }
  need(typeof key === 'string' && key !== '', "a key to store the state under, as in { key: 'todos' }")
  need(Number.isSafeInteger(version) && version > 0, 'a whole number from 1 up as version; 0 is plain JSON')
  need(
    storage == null || typeof storage === 'function' || isStorage(storage),
    'a storage with getItem and setItem',
  )
  need(!migrate || typeof migrate === 'function', 'a function as migrate')
  need(!validate || typeof validate === 'function', 'a function as validate')
  need(delayMs >= 0 && delayMs <= LONGEST_TIMER_MS, `a delayMs from 0 to ${LONGEST_TIMER_MS}`)
}

function findStorage(settings: Settings): PersistStorage | undefined {
  const source = settings.storage ?? (() => localStorage)
  try {
    const storage = isStorage(source) ? source : source()
    if (isStorage(storage)) return storage
    if (storage && settings.storage) throw new TypeError('it has no getItem and setItem')
  } catch (error) {
    // That a server has no such global is as expected.
    if (Object(error).name === 'ReferenceError') return
    report(settings, 'cannot reach the storage', error, 'The state is kept in memory only.')
  }
}

/** Saves some time after a change, and at once when the page hides, since it may never run a timer again. */
function saveChanges(changes$: Observable<unknown>, link: Link, delayMs: number | undefined): Subscription {
  let timer: ReturnType<typeof setTimeout> | undefined
  let isScheduled = false
  let isHidden = false
  const subscription = new Subscription(() => clearTimeout(timer))

  const save = (): void => {
    clearTimeout(timer)
    isScheduled = false
    if (!subscription.closed) link.save()
  }
  const schedule = (): void => {
    // An error handler that notes the failure in the state would otherwise cause the next failure, for ever.
    if (isScheduled || isReporting(link.settings.key) || !link.hasEdits()) return
    isScheduled = true
    if (delayMs && !isHidden) timer = setTimeout(save, delayMs)
    else Promise.resolve().then(save)
  }

  subscription.add(changes$.subscribe(schedule))
  subscription.add(
    pageHidden().subscribe((hidden) => {
      isHidden = hidden
      if (hidden) save()
    }),
  )
  return subscription
}

/**
 * A feature that restores a state from storage, and saves its changes until unsubscribed. A synchronous
 * storage is restored during `subscribe`. Emits `'restored'` when the first read is over, whatever it found,
 * and whenever stored data comes in later; and `'saved'` after each write. Failures are reported, and it runs on.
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

  return new Observable((subscriber) => {
    const storage = findStorage(settings)
    if (!storage) return subscriber.next('restored')
    const link = findLink(state as State<unknown>, storage, settings, firstSeen)
    subscriber.add(link.events$.subscribe((event) => subscriber.next(event)))
    subscriber.add(saveChanges(state.changes(), link, settings.delayMs))
    if (settings.syncTabs) subscriber.add(savesElsewhere(settings.key).subscribe(() => link.sync()))
    link.start(settings)
    return () => link.stop()
  })
}
