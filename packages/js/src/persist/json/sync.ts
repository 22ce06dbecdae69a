import { createState, handleError, shallowEqual, type State } from '@rx-facade/js'
import { Observable } from 'rxjs'
import type { Defaults } from '../../core/state/defaults'
import { leaveUnwatched } from '../../shared/development/states'
import { pickKeys, replaceKeys } from '../../shared/pick'
import { describeFailure } from '../failure'
import { FORMAT, isNewer, MARKER, type Envelope } from '../format/envelope'
import { keepWritten } from '../merge/keep-written'
import { isBrowser, openChannel, tellOtherTabs } from '../storage/channel'
import { eraseWithCopies, findBackupKey } from '../storage/copies'
import { findStorage } from '../storage/find-storage'
import { enqueue, queueOf, type Steps } from '../storage/queue'
import { isEmpty, readForgottenAt, startTime } from '../storage/tombstone'
import type { Path, PersistEvent, PersistStorage, Settings } from '../types'
import { addMissing } from './defaults'
import { writeList } from './list'
import { open, type Stored } from './open'

/** It is a state, so that a batch which takes back a restore takes this back too. */
type Known = State<{
  /** The picked keys as last restored or saved. Any difference from that is an edit. */
  base: unknown
  /** The time in the key's tombstone. */
  time?: number
  /** Missing before the first read. */
  stored?: Stored | false
}>

/** For each state and each `pick`, the subscription that ended last. */
const ended = /* @__PURE__ */ new WeakMap<object, Record<string, [PersistStorage, string, Known]>>()

export function syncJson(state: State<unknown>, options: Settings): Observable<PersistEvent> {
  const { key, pick, version = 1, syncTabs } = options
  const { get: getDefaults, baseline } = (state as unknown as { defaults: Defaults }).defaults
  const current = (): unknown => pickKeys(state.get(), pick)
  /** Serves as defaults for a key that was added to its state later. */
  const firstSeen = state.get()
  const pickDefaults = (value = firstSeen): unknown => pickKeys(value, pick)

  return new Observable((subscriber) => {
    let defaults = pickDefaults(baseline())
    /** Replaced when the key is erased, which tells a pass under way to give up. */
    let known: Known = createState({ base: defaults })
    DEV: leaveUnwatched(known)
    /** The picked keys, once unsubscribed. The last save works from it. */
    let last: unknown
    let isScheduled: unknown
    let storage!: PersistStorage

    const local = (): unknown => (subscriber.closed ? last : current())
    const refresh = (): void => enqueue(storage, key, pass())

    function report(action: string, error: unknown): void {
      // A handler that notes the failure in the state would otherwise cause the next failure, for ever.
      isScheduled = true
      handleError(describeFailure(`persistJson("${key}") could not ${action}`, error), options.onError)
      isScheduled = false
    }

    function show(value: unknown): void {
      if (subscriber.closed) last = value
      else state.set(replaceKeys(state.get(), value, pick), 'restore')
    }

    function drop(resets: boolean): void {
      const base = resets ? (defaults = pickDefaults(getDefaults())) : local()
      // After `discard` there is nothing to restore, unless the first read is still to come.
      known = createState({ base, stored: !resets && known.get().stored && {} })
      DEV: leaveUnwatched(known)
      show(base)
    }

    /** Whether the key was erased since `mine` was made, in this tab or in another. */
    function* isErased(mine: Known): Steps<boolean> {
      const time = yield* readForgottenAt(storage, key)
      if (mine === known && time !== undefined) {
        if (time > mine.get().time!) {
          drop(true)
          refresh()
        } else mine.update({ time })
      }
      return mine !== known
    }

    /** Reads the key, restores what is new, and saves what was edited. */
    function* pass(): Steps {
      const mine = known
      let action = 'read'
      isScheduled = false
      try {
        if (yield* isErased(mine)) return
        const text = yield storage.getItem(key)
        const { time, stored: before } = mine.get()
        let { base, stored } = mine.get()
        if (!stored || text !== stored.text) {
          stored = { text }
          try {
            if (!isEmpty(text)) yield* open(stored, defaults, options)
          } catch (error) {
            report(action, error)
            stored.error = true
          }
          if (yield* isErased(mine)) return
          // Another tab's save has landed after the key was forgotten.
          if (stored.started! <= time!) {
            yield* eraseWithCopies(storage, key)
            return refresh()
          }
          const isNews = 'value' in stored && (!before || syncTabs)
          if (isNews) show(keepWritten(base, local(), (base = pickKeys(stored.value, pick))))
          mine.update({ base, stored })
          if (isNews || !before) subscriber.next('restored')
        }

        if (mine !== known || shallowEqual(base, (base = local())) || isNewer(stored as Envelope, version))
          return
        action = 'save'
        const source = replaceKeys(stored.source, base, pick)
        const removed: Path[] = []
        addMissing(source, defaults, (path) => removed.push(path))
        // The same data gives the same text, so that two who follow each other come to rest.
        const { started = startTime(time) } = stored
        const next = JSON.stringify({ [MARKER]: FORMAT, version, removed, started, data: writeList(source) })
        if (stored.error) yield storage.setItem(yield* findBackupKey(storage, key, text), text as string)
        yield storage.setItem(key, next)
        mine.update({ base, stored: { text: next, source, started } })
        tellOtherTabs(storage, key)
        subscriber.next('saved')
        // Others in this page hear of it. And this save is taken back if the key was forgotten meanwhile.
        for (const user of users) user.refresh()
      } catch (error) {
        report(action, error)
        if (!mine.get().stored) subscriber.next('restored')
      }
    }

    try {
      storage = findStorage(options)!
    } catch (error) {
      report('read', error)
    }
    if (!storage) return subscriber.next('restored')

    const { users } = queueOf(storage, key)
    const user = { drop, refresh }
    const channel = syncTabs && openChannel(storage, key)
    const earlier = { ...ended.get(state) }[`${pick}`]
    users.add(user)
    if (earlier) {
      // What came from another key, such as the previous user's, is no edit. Nor is a reset made while stopped.
      if (earlier[0] !== storage || earlier[1] !== key) drop(true)
      else if (state.get() !== baseline()) known.update({ ...earlier[2].get(), stored: false })
    }

    if (channel) channel.onmessage = refresh
    // A page that was frozen or cached has missed events.
    for (const type of isBrowser() ? ['storage', 'visibilitychange'] : []) {
      addEventListener(type, refresh)
      subscriber.add(() => removeEventListener(type, refresh))
    }
    subscriber.add(
      state.changes().subscribe(() => {
        if (isScheduled || shallowEqual(known.get().base, current())) return
        isScheduled = Promise.resolve().then(refresh)
      }),
    )

    function* leave(): Steps {
      yield* pass()
      users.delete(user)
    }
    // Before the first pass, which may end the subscription.
    subscriber.add(() => {
      last = current()
      enqueue(storage, key, leave())
      if (channel) channel.close()
      ended.set(state, { ...ended.get(state), [`${pick}`]: [storage, key, known] })
    })
    refresh()
  })
}
