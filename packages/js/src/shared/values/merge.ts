import { isObject } from '../objects'
import { alignEntries, areRelated, type Entries } from './align'
import { Contents } from './contents'
import { equal as equalData } from './equal'
import type { Graph } from './graph'
import { emptyLike, fill, isKeyed, kindOf } from './parts'

export interface MergeOptions {
  /** Picks one of two values that replaced the same. By default that is `winner`. */
  resolve?(winner: unknown, other: unknown): unknown
  /** These two are for values with more kinds of leaf than `equal` knows. */
  equal?(a: unknown, b: unknown): boolean
  contents?: Contents
  /** Without it, a node of a cycle may be in the result twice. */
  graph?: Graph
  /** May merge a value that both sides changed, in a way of its own. Undefined leaves it to the usual rules. */
  mergeOwn?(base: unknown, winner: unknown, other: unknown): unknown
}

/** The value of an entry that is not there, as distinct from `undefined`. */
const ABSENT = /* @__PURE__ */ Symbol()

/** All names of both sides, in the order of the side that moved any. The other's additions keep their place. */
function mergeOrder(base: Entries, winner: Entries, other: Entries): unknown[] {
  const before = [...base.keys()].filter((key) => winner.has(key))
  const hasMoved = [...winner.keys()].filter((key) => base.has(key)).some((key, at) => key !== before[at])
  const [leader, follower] = hasMoved ? [winner, other] : [other, winner]

  const ahead = new Map<unknown, unknown[]>()
  let added: unknown[] = []
  for (const key of follower.keys()) {
    if (!leader.has(key)) added.push(key)
    else if (added.length) {
      ahead.set(key, added)
      added = []
    }
  }
  return [...leader.keys()].flatMap((key) => [...(ahead.get(key) || []), key]).concat(added)
}

const branch = (map: Entries, key: unknown): Entries =>
  (map.get(key) ?? map.set(key, new Map()).get(key)) as Entries

/**
 * Gives `base` with the changes of both `winner` and `other`, by the rules in docs/stored-format.md. A branch that only
 * one of them changed is that side's own object.
 */
export function mergeThreeWay(
  base: unknown,
  winner: unknown,
  other: unknown,
  options: MergeOptions = {},
): unknown {
  const { resolve, equal = equalData, contents = new Contents(), graph, mergeOwn } = options
  /** By winner, other and base. Each trio is merged once, so cycles close and shared objects stay shared. */
  const results: Entries = new Map()

  function merge(base: unknown, winner: unknown, other: unknown): unknown {
    const isNode = winner !== other && graph?.has(winner)
    const target = isNode && graph!.findNewTarget([base, winner, other])
    if (target) return target.length > 1 ? merge(target[0], target[1], target[2]) : target[0]

    // A node is always made anew, since it must refer to the merged nodes.
    const isWinners = (): boolean => equal(base, other) || equal(winner, other)
    if (!isNode && isWinners()) return winner
    if (!isNode && equal(base, winner)) return other
    const own = mergeOwn && mergeOwn(base, winner, other)
    if (own) return own

    const known =
      isObject(winner) && areRelated(winner, other, contents) && branch(branch(results, winner), other)
    const earlier = known && (known.get(base) ?? graph?.findSuccessor(winner, other))
    if (earlier) return earlier
    const aligned = known && alignEntries([base, winner, other], contents)
    if (!aligned) {
      // Only a node has yet to be compared.
      if (isNode && isWinners()) return winner
      if (isNode && equal(base, winner)) return other
      return resolve ? resolve(winner, other) : winner
    }

    const kind = aligned.isByPosition ? 'sparse array' : kindOf(winner)
    const result = emptyLike(winner, kind)
    known.set(base, result)
    if (isNode) graph!.setSuccessor([winner, other], result)

    const [old, ours, theirs] = aligned.entries as [Entries, Entries, Entries]
    const { length } = (Object(base).length === Object(winner).length ? other : winner) as unknown[]
    const parts: unknown[] = aligned.isByPosition ? [length] : []
    for (const name of mergeOrder(old, ours, theirs)) {
      const at = (entries: Entries): unknown => (entries.has(name) ? entries.get(name) : ABSENT)
      const value = merge(at(old), at(ours), at(theirs))
      if (value === ABSENT) continue
      if (aligned.isByPosition) parts[0] = Math.max(parts[0] as number, (name as number) + 1)
      if (aligned.isByPosition || isKeyed(kind)) parts.push(name)
      parts.push(value)
    }
    return fill(result, kind, parts)
  }

  return merge(base, winner, other)
}
