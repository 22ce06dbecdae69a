import { handleError } from '@rx-facade/js'

/** Not `queueMicrotask`, which Jest's fake timers hold back until they are advanced. */
export function inMicrotask(work: () => unknown): void {
  Promise.resolve().then(work).catch(handleError)
}
