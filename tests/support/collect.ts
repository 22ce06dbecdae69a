import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { nextTask } from './observe'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

/** Forces a collection, and tells whether the target of a WeakRef is gone. */
export async function isCollected(reference) {
  // A WeakRef holds its target until the task that made or read it ends.
  await nextTask()
  collectGarbage()
  return reference.deref() === undefined
}
