import { Subscription, type Observable } from 'rxjs'
import { pageHidden } from './page'
import { isReporting } from './report'
import type { StateSync } from './state-sync'

/** In a burst, a millisecond passes for so many characters saved. Writing them takes a small part of that. */
const CHARACTERS_PER_MS = 4000
/** How far saves may run ahead of that pace, so that the first few of a burst wait for nothing. */
const HEAD_START_MS = 100

/** Saves some time after a change, and at once when the page hides, since it may never run a timer again. */
export function saveChanges(
  changes$: Observable<unknown>,
  sync: StateSync,
  delayMs: number | undefined,
): Subscription {
  let timer: ReturnType<typeof setTimeout> | undefined
  let isScheduled = false
  let isHidden = false
  /** How far the saves were ahead of the pace when the last was made. */
  let ahead = { ms: 0, at: 0 }
  const subscription = new Subscription(() => clearTimeout(timer))

  const aheadNow = (): number => Math.max(0, ahead.ms - Math.abs(Date.now() - ahead.at))
  const save = (): void => {
    clearTimeout(timer)
    isScheduled = false
    if (subscription.closed) return
    // Merely finding that nothing has changed is quicker.
    const share = sync.save() ? 1 : 1 / 4
    ahead = { ms: aheadNow() + (share * sync.storedKey.length) / CHARACTERS_PER_MS, at: Date.now() }
  }
  const schedule = (): void => {
    // An error handler that notes the failure in the state would otherwise cause the next failure, for ever.
    if (isScheduled || isReporting(sync.settings.key) || !sync.state.noteWrite()) return
    isScheduled = true
    const wait = isHidden ? 0 : (delayMs ?? aheadNow() - HEAD_START_MS)
    if (wait > 0) timer = setTimeout(save, wait)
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
