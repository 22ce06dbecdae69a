// The shared comparison and merge, for all kinds of value that can be stored.
import { tagOf } from '../../shared/objects'
import { Contents } from '../../shared/values/contents'
import { deepCopy } from '../../shared/values/copy'
import { equal } from '../../shared/values/equal'
import { Graph } from '../../shared/values/graph'
import { mergeThreeWay, type MergeOptions } from '../../shared/values/merge'
import { describeLeaf } from '../format/leaves'

/** Answers for the kinds that `equal` does not know, such as a URL. */
export function compareLeaves(a: object, b: object): boolean | undefined {
  if (a.constructor === Object || Array.isArray(a) || /^(Object|Map|Set|Date)$/.test(tagOf(a))) return
  const description = tagOf(a) === tagOf(b) && describeLeaf(a)
  return !!description && description === describeLeaf(b)
}

/** Whether two values would be stored alike, in the same order. */
export const equalStored = (a: unknown, b: unknown): boolean => equal(a, b, { decide: compareLeaves })

/** Gives `base` with the changes of both `winner` and `other`. In a conflict `winner` wins, or `resolve` decides. */
export function merge(
  base: unknown,
  winner: unknown,
  other: unknown,
  resolve?: MergeOptions['resolve'],
): unknown {
  if (equalStored(base, other)) return winner
  if (equalStored(base, winner)) return other
  const contents = new Contents(describeLeaf)
  const graph = new Graph([base, winner, other], contents)
  const merged = mergeThreeWay(base, winner, other, { resolve, equal: equalStored, contents, graph })
  return graph.successors.size ? deepCopy(merged, { redirects: graph.successors }) : merged
}
