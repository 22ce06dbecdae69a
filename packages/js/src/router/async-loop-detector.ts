import { inMicrotask } from './in-microtask'

const MAX_INTERRUPTIONS = 100

/**
 * Async guards that call `navigate` can pass a navigation back and forth in microtasks, which would freeze the
 * page. Call the result whenever a navigation replaces a waiting one: it tells whether that is happening.
 */
export function createAsyncLoopDetector(): () => boolean {
  let interruptions = 0
  let isSameMicrotask = false
  return () => {
    // A burst of calls from one function is no loop, and neither are calls from separate events.
    if (isSameMicrotask) return false
    isSameMicrotask = true
    inMicrotask(() => (isSameMicrotask = false))
    if (!interruptions) setTimeout(() => (interruptions = 0))
    if (++interruptions <= MAX_INTERRUPTIONS) return false
    interruptions = 0
    return true
  }
}
