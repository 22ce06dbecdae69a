import { isObject } from '../../shared/objects'
import { alignEntries, areRelated } from '../../shared/values/align'
import { Contents } from '../../shared/values/contents'
import { deepCopy } from '../../shared/values/copy'
import { equal } from '../../shared/values/equal'
import { partsOf } from '../../shared/values/parts'
import { copyLeaf, describeLeaf } from '../format/leaves'
import { compareLeaves } from './merge'

/**
 * A value with the content of `next`, made of the branches of `old` where they are equal, and of copies
 * elsewhere. So views keep what did not change, and `next` is safe from changes in place. `copies` learns what
 * became of each object of `next`.
 */
export function reuse(next: unknown, old: unknown, copies = new Map<unknown, unknown>()): unknown {
  const contents = new Contents(describeLeaf)
  /** Remembered, or a graph would be searched anew from each of its nodes. */
  const differing = new Map<unknown, unknown>()
  const decide = (a: object, b: object): boolean | undefined => differing.get(a) !== b && compareLeaves(a, b)

  function findEquals(value: unknown, earlier: unknown): void {
    if (!isObject(value) || !isObject(earlier) || copies.has(value) || differing.has(value)) return
    const pairs = new Map<object, object[]>()
    if (equal(value, earlier, { decide, pairs })) {
      pairs.forEach((partners, object) => copies.set(object, partners[0]))
      return void copies.set(value, earlier)
    }
    if (!areRelated(value, earlier, contents) || !partsOf(earlier).length) return
    differing.set(value, earlier)
    const [before, after = []] = alignEntries([earlier, value], contents)?.entries ?? []
    for (const [name, part] of after) findEquals(part, before!.get(name))
  }

  findEquals(next, old)
  return deepCopy(next, { copies, copyLeaf })
}
