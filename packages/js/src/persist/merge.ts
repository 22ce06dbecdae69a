import { isPlainObject, tagOf } from '../shared/objects'
import { equal, fingerprint } from './equal'
import { keyedEntries, rebuild, type Entries } from './values'

/** The value of an entry that is not there, as distinct from `undefined`. */
const ABSENT = {}

function idOf(value: unknown): string | number | undefined {
  const id = isPlainObject(value) ? value.id : undefined
  return typeof id === 'string' || typeof id === 'number' ? id : undefined
}

/** Names each item by its id or else its content, and numbers repeats. */
function listEntries(items: Iterable<unknown>): Entries {
  const entries: Entries = new Map()
  const counts = new Map<unknown, number>()
  for (const item of items) {
    const id = idOf(item)
    const name = id === undefined ? fingerprint(item) : `${typeof id} ${id}`
    const count = (counts.get(name) || 0) + 1
    counts.set(name, count)
    entries.set(typeof name === 'string' ? `${count} ${name}` : count > 1 ? {} : name, item)
  }
  return entries
}

function entriesOf(value: unknown): Entries | undefined {
  return Array.isArray(value) || tagOf(value) === 'Set'
    ? listEntries(value as unknown[])
    : keyedEntries(value)
}

/** Whether distinct items changed places, as in a sorted or capped list. Numbers recur by chance. */
function hasShifted(base: unknown[], ...sides: unknown[][]): boolean {
  const places = new Map(base.map((item, at) => [fingerprint(item), at]))
  const isElsewhere = (item: unknown, at: number): boolean =>
    typeof item !== 'number' && (places.get(fingerprint(item)) ?? at) !== at
  return base.length > 2 && places.size === base.length && sides.some((side) => side.some(isElsewhere))
}

/** Arrays that keep their length and have no ids are pairs, ranges or grids: a position is a name. */
function areTuples(values: unknown[]): values is unknown[][] {
  const fits = (value: unknown): boolean =>
    Array.isArray(value) &&
    value.length === (values[0] as unknown[]).length &&
    value.every((item) => idOf(item) === undefined)
  return values.every(fits) && !hasShifted(...(values as [unknown[], ...unknown[][]]))
}

/** All keys of both sides, in the order of the side that moved any. The other's additions keep their place. */
function mergeOrder(base: Entries, winner: Entries, other: Entries): unknown[] {
  const before = [...base.keys()].filter((key) => winner.has(key))
  const hasMoved = [...winner.keys()].filter((key) => base.has(key)).some((key, at) => key !== before[at])
  const [leader, follower] = hasMoved ? [winner, other] : [other, winner]

  const ahead = new Map<unknown, unknown[]>()
  let added: unknown[] = []
  for (const key of follower.keys()) {
    if (!leader.has(key)) added.push(key)
    else {
      ahead.set(key, added)
      added = []
    }
  }
  return [...leader.keys()].flatMap((key) => [...(ahead.get(key) || []), key]).concat(added)
}

/**
 * Combines what `winner` and `other` each changed in `base`. Where both changed the same value, `winner`
 * has it, and `onConflict` is called. Branches of `winner` that stay the same keep their identity.
 */
export function merge(
  base: unknown,
  winner: unknown,
  other: unknown,
  onConflict?: () => void,
  parents: unknown[] = [],
): unknown {
  const same = (a: unknown, b: unknown): boolean => (a === ABSENT || b === ABSENT ? a === b : equal(a, b))
  if (Object.is(base, other) || same(winner, other)) return winner

  const sides = [base, winner, other]
  const isOneThing = tagOf(winner) === tagOf(other) && idOf(winner) === idOf(other)
  if (isOneThing && winner !== ABSENT && other !== ABSENT && !parents.includes(winner)) {
    // A base of another kind shares no entries with them, so it cannot show what either side changed.
    const isComparable = base !== ABSENT && tagOf(base) === tagOf(winner)
    const [old, ours, theirs] = areTuples(sides)
      ? sides.map((side) => new Map<unknown, unknown>(side.entries()))
      : [isComparable ? entriesOf(base) : new Map(), entriesOf(winner), entriesOf(other)]
    if (old && ours && theirs) {
      const merged: Entries = new Map()
      const path = [...parents, winner]
      for (const key of mergeOrder(old, ours, theirs)) {
        const at = (entries: Entries): unknown => (entries.has(key) ? entries.get(key) : ABSENT)
        const value = merge(at(old), at(ours), at(theirs), onConflict, path)
        if (value !== ABSENT) merged.set(key, value)
      }
      const result = rebuild(winner, merged)
      return equal(result, winner) ? winner : result
    }
  }
  if (same(base, winner)) return other
  if (!same(base, other)) onConflict?.()
  return winner
}
