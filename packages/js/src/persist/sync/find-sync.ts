import { getBaseline, getDefaults, type State } from '@rx-facade/js'
import { isObject } from '../../shared/objects'
import { pageWide } from '../../shared/page-wide'
import { pickKeys } from '../../shared/pick'
import { split } from '../merge/unstorable'
import type { PersistStorage, Settings } from '../types'
import { Sync } from './sync'
import { TrackedState } from './tracked-state'

const syncsByState = /* @__PURE__ */ pageWide('syncs by state', /* @__PURE__ */ new WeakMap<object, Sync[]>())

const nameOf = ({ key, version, pick }: Settings): string => JSON.stringify([key, version, pick])

const overlap = ({ pick: a }: Settings, { pick: b }: Settings): boolean =>
  !a || !b || a.some((key) => b.includes(key))

/** A hand-made stand-in for a state, or one of another release, does not tell its defaults. */
function ask(question: typeof getDefaults, state: State<unknown>): unknown {
  try {
    return question(state)
  } catch {
    return undefined
  }
}

/**
 * Finds the sync of an earlier subscription, or makes one. That decides which part of the state counts as
 * edits, and so wins over stored data. `firstSeen` serves as defaults for a state that has none.
 */
export function findSync(
  state: State<unknown>,
  storage: PersistStorage,
  settings: Settings,
  firstSeen: unknown,
): Sync {
  const current = state.get()
  const [baseline, fresh] = [ask(getBaseline, state), ask(getDefaults, state)]
  const syncs = syncsByState.get(state) || []
  const earlier = syncs.find(
    (sync) => sync.storage === storage && nameOf(sync.state.settings) === nameOf(settings),
  )
  // A state that was reset while stopped, as on signing out, holds defaults. They are not edits.
  const holdsDefaults = isObject(current) && (current === baseline || current === fresh)
  if (earlier && !(earlier.state.stopped && holdsDefaults)) return earlier

  const replaced = syncs.filter((sync) => sync.state.stopped && overlap(sync.state.settings, settings))
  // Nor is what came from another key, such as the previous user's.
  const isForeign = replaced.some((sync) => sync.state.settings.key !== settings.key)
  const picked = (value: unknown): unknown => pickKeys(value === undefined ? firstSeen : value, settings.pick)
  // A state that started from a server's value has that for its defaults, but it is the first key's data.
  const defaults = picked(isForeign || current === fresh ? fresh : baseline)
  const unedited = isForeign ? pickKeys(current, settings.pick) : defaults
  const tracked = new TrackedState(state, settings, split(defaults), split(picked(fresh)), unedited)

  const predecessor = replaced.find((sync) => !isForeign && !holdsDefaults && sync.storage === storage)
  const sync = new Sync(tracked, storage, predecessor)
  syncsByState.set(state, [...syncs.filter((other) => !replaced.includes(other)), sync])
  return sync
}
