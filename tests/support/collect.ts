import { setTimeout as pause } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

/**
 * Forces collections until the target of a WeakRef is gone, and tells whether it went. One is not
 * enough: the compiler, working in the background, can hold a function's variables for a moment.
 */
export async function isCollected(reference) {
  for (const pauseMs of [0, 20, 100, 300, 600, 1000, 1000]) {
    // A WeakRef holds its target until the task that made or read it ends.
    await pause(pauseMs)
    collectGarbage()
    if (reference.deref() === undefined) return true
  }
  return false
}
