import { enqueue, queueOf, type KeyUser, type Steps } from '../storage/queue'
import type { PersistStorage } from '../types'

/** For each storage: functions that remove a user if it has died, and how many there must be before they are called. */
const pruners = /* @__PURE__ */ new WeakMap<PersistStorage, { list: (() => unknown)[]; pruneAt: number }>()

/** An engine without weak references keeps a user for as long as it runs. */
export const referTo = (user: KeyUser, isRunning: () => unknown): { deref(): KeyUser | undefined } =>
  typeof WeakRef === 'function' ? new WeakRef(user) : { deref: () => (isRunning() ? user : undefined) }

/** Adds a user to a key for as long as it lives. A sync that has stopped must not keep its state alive. */
export function joinWeakly(user: ReturnType<typeof referTo>, storage: PersistStorage, key: string): void {
  const { users } = queueOf(storage, key)
  const standIn: KeyUser = {
    drop: (resets) => user.deref()?.drop(resets),
    refresh: (saver) => user.deref()?.refresh(saver),
  }
  function* leave(): Steps {
    yield users.delete(standIn)
  }
  users.add(standIn)

  const { list, pruneAt } = pruners.get(storage) || { list: [], pruneAt: 0 }
  if (list.push(() => user.deref() || enqueue(storage, key, leave())) <= pruneAt) return
  const living = list.filter((prune) => prune())
  pruners.set(storage, { list: living, pruneAt: 2 * living.length })
}
