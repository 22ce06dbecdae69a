import { getBaseline, getDefaults, type State } from '@rx-facade/js'
import { pageWide } from '../shared/page-wide'
import { pickKeys } from '../shared/pick'
import { Link } from './link'
import type { PersistStorage, Settings } from './types'
import { isObject } from './values'

const linksByState = /* @__PURE__ */ pageWide(
  'persisted states',
  /* @__PURE__ */ new WeakMap<object, Link[]>(),
)

const nameOf = ({ key, version, pick }: Settings): string => JSON.stringify([key, version, pick])

function overlap({ pick: a }: Settings, { pick: b }: Settings): boolean {
  return !a || !b || a.some((key) => b.includes(key))
}

/** A hand-made stand-in for a state, or one of another release, does not tell its defaults. */
function ask(question: typeof getDefaults, state: State<unknown>): unknown {
  try {
    return question(state)
  } catch {
    return undefined
  }
}

/**
 * Finds the link of an earlier subscription, or makes one. That decides which part of the state counts as
 * edits, and so wins over stored data. `firstSeen` serves as defaults for a state that has none.
 */
export function findLink(
  state: State<unknown>,
  storage: PersistStorage,
  settings: Settings,
  firstSeen: unknown,
): Link {
  const current = state.get()
  const [baseline, fresh] = [ask(getBaseline, state), ask(getDefaults, state)]
  const links = linksByState.get(state) || []
  const earlier = links.find((link) => link.storage === storage && nameOf(link.settings) === nameOf(settings))
  // A state that was reset while stopped, as on signing out, holds defaults. They are not edits.
  const wasReset = earlier?.stopped && isObject(current) && (current === baseline || current === fresh)
  if (earlier && !wasReset) return earlier

  const replaced = links.filter((link) => link.stopped && overlap(link.settings, settings))
  // Nor is what came from another key, such as the previous user's.
  const isForeign = replaced.some((link) => link.settings.key !== settings.key)
  // A state that started from a server's value has that for its defaults, but it is the first key's data.
  const initial = isForeign || current === fresh ? fresh : baseline
  const defaults = pickKeys(initial === undefined ? firstSeen : initial, settings.pick)
  const base = isForeign ? pickKeys(current, settings.pick) : defaults
  const link = new Link(state, storage, settings, defaults, base)
  linksByState.set(state, [...links.filter((other) => !replaced.includes(other)), link])
  return link
}
