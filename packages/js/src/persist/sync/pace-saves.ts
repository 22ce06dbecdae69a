import { reporting } from './report'
import type { Sync } from './sync'

/** In a burst, a millisecond passes for so many characters saved. Writing them takes a small part of that. */
const CHARACTERS_PER_MS = 4000
/** How far saves may run ahead of that pace, so that the first few of a burst wait for nothing. */
const HEAD_START_MS = 100

interface PacedSaves {
  /** Saves some time from now. Call it for each change of the state. */
  schedule(): void
  /** A hidden page saves at once, since it may never run a timer again. */
  setHidden(isHidden: boolean): void
  stop(): void
}

export function paceSaves(sync: Sync, delayMs: number | undefined): PacedSaves {
  let timer: ReturnType<typeof setTimeout> | undefined
  let isScheduled = false
  let isHidden = false
  /** How far the saves were ahead of the pace when the last was made. */
  let ahead = { ms: 0, at: 0 }
  const aheadNow = (): number => Math.max(0, ahead.ms - Math.abs(Date.now() - ahead.at))

  function stop(): void {
    clearTimeout(timer)
    isScheduled = false
  }

  function save(): void {
    stop()
    // Merely finding that nothing has changed is quicker.
    const share = sync.save() ? 1 : 1 / 4
    ahead = { ms: aheadNow() + (share * sync.storedKey.length) / CHARACTERS_PER_MS, at: Date.now() }
  }

  return {
    stop,
    schedule() {
      // An error handler that notes the failure in the state would otherwise cause the next failure, for ever.
      if (isScheduled || reporting.has(sync.state.settings.key)) return
      isScheduled = sync.state.wasEdited = true
      const wait = isHidden ? 0 : (delayMs ?? aheadNow() - HEAD_START_MS)
      if (wait > 0) timer = setTimeout(save, wait)
      else Promise.resolve().then(() => isScheduled && save())
    },
    setHidden(hidden) {
      isHidden = hidden
      if (hidden) save()
    },
  }
}
