import { eraseWithCopies } from './storage/copies'
import { eraseKey } from './storage/erase-key'
import type { KeyOptions } from './types'

/**
 * Removes a key and its copies from the storage, and drops a save that is waiting. No state changes, and the next
 * change is saved as usual. Rejects if the storage fails. To sign out, use {@link forget}.
 *
 * @example
 * await discard({ key: `draft-${id}` })
 */
export function discard(options: KeyOptions): Promise<void> {
  return eraseKey('discard', options, eraseWithCopies)
}
