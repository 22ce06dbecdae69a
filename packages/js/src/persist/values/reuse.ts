import { Contents } from './contents'
import { deepCopy } from './copy'
import { alignEntries, areRelated } from './entries'
import { equal, type Pairs, type Substitutes } from './equal'
import { isObject, kindOf, partsOf } from './parts'

/**
 * A value with the content of `next`, made of the branches of `old` where they are equal, and of copies
 * elsewhere. So views keep what did not change, and `next` is safe from changes in place.
 */
export function reuse(next: unknown, old: unknown, contents = new Contents()): unknown {
  const twins: Substitutes = new Map()
  const differing: Pairs = new Map()
  const searched = new Set<object>()

  function findTwins(value: unknown, earlier: unknown): void {
    if (!isObject(value) || twins.has(value) || searched.has(value)) return
    if (equal(value, earlier, twins, differing)) return void twins.set(value, earlier)
    if (
      !isObject(earlier) ||
      !areRelated(value, earlier, contents) ||
      !partsOf(earlier, kindOf(earlier)).length
    )
      return
    searched.add(value)
    const [before, after = []] = alignEntries([earlier, value], contents)?.entries ?? []
    for (const [name, part] of after) findTwins(part, before!.get(name))
  }

  findTwins(next, old)
  return deepCopy(next, twins)
}
