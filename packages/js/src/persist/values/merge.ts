import { Contents } from './contents'
import { deepCopy } from './copy'
import { alignEntries, areRelated, type Entries } from './entries'
import { equal, type Pairs, type Substitutes } from './equal'
import { GraphNodes } from './graph-nodes'
import { assemble, emptyLike, isKeyed, isObject, kindOf } from './parts'
import { reuse } from './reuse'

/** The value of an entry that is not there, as distinct from `undefined`. */
const ABSENT = Symbol()

/** Picks one of two values that replaced the same. */
type Resolver = (winner: unknown, other: unknown) => unknown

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

function branch(map: Substitutes, key: unknown): Substitutes {
  return (map.get(key) ?? map.set(key, new Map()).get(key)) as Substitutes
}

/** Merges entry by entry. Each trio of objects is merged once, so cycles close and shared objects stay shared. */
function combine(versions: unknown[], contents: Contents, resolve?: Resolver): unknown {
  const results: Substitutes = new Map()
  const twins: Substitutes = new Map()
  const differing: Pairs = new Map()
  const graph = new GraphNodes(versions, contents)
  /** What each side's nodes of a graph became. What only one side added still refers to its own. */
  const successors: Substitutes = new Map()

  function step(base: unknown, winner: unknown, other: unknown): unknown {
    if (equal(other, winner, twins, differing)) return winner
    const isInGraph = contents.hasCycle(winner)
    if (!isInGraph && equal(base, other)) return winner
    const target = isInGraph && graph.findNewTarget([base, winner, other])
    if (target) return target.length > 1 ? step(target[0], target[1], target[2]) : target[0]

    const known =
      isObject(winner) && areRelated(winner, other, contents) && branch(branch(results, winner), other)
    if (known && known.has(base)) return known.get(base)
    // Nodes that cannot be told apart could else be merged in every pairing.
    if (known && successors.has(winner) && successors.has(other)) return successors.get(winner)
    const aligned = known && alignEntries([base, winner, other], contents)
    if (!aligned) {
      if (equal(base, winner, undefined, differing)) return other
      return !resolve || equal(base, other) ? winner : resolve(winner, other)
    }

    const kind = aligned.isByPosition ? 'sparse array' : kindOf(winner)
    const result = emptyLike(winner, kind)
    known.set(base, result)
    if (isInGraph) for (const side of [winner, other]) if (!successors.has(side)) successors.set(side, result)

    const [old, ours, theirs] = aligned.entries as [Entries, Entries, Entries]
    const { length } = (Object(base).length === Object(winner).length ? other : winner) as unknown[]
    const parts: unknown[] = aligned.isByPosition ? [length] : []
    for (const name of mergeOrder(old, ours, theirs)) {
      const at = (entries: Entries): unknown => (entries.has(name) ? entries.get(name) : ABSENT)
      const value = step(at(old), at(ours), at(theirs))
      if (value === ABSENT) continue
      if (aligned.isByPosition) parts[0] = Math.max(parts[0] as number, (name as number) + 1)
      if (aligned.isByPosition || isKeyed(kind)) parts.push(name)
      parts.push(value)
    }
    return assemble(winner, kind, parts, result)
  }

  const merged = step(versions[0], versions[1], versions[2])
  // A node that both sides also hold unchanged is still itself there.
  for (const [theirs, ours] of twins) successors.set(theirs, ours).delete(ours)
  return successors.size ? deepCopy(merged, new Map(), successors) : merged
}

/**
 * Combines what `winner` and `other` each changed in `base`. Where both changed the same value, `winner`
 * has it, unless `resolve` says otherwise. The result is made of `winner`'s branches and of new ones.
 */
export function merge(base: unknown, winner: unknown, other: unknown, resolve?: Resolver): unknown {
  if (equal(base, other)) return winner
  const contents = new Contents()
  const merged = equal(base, winner) ? other : combine([base, winner, other], contents, resolve)
  return reuse(merged, winner, contents)
}
