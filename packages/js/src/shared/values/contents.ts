import { isObject, tagOf } from '../objects'
import { isKeyed, kindOf, partsOf } from './parts'

/** Gives the same for two leaves that count as one value. */
export type DescribeLeaf = (leaf: unknown) => unknown

const describeDate: DescribeLeaf = (leaf) => (tagOf(leaf) === 'Date' ? `Date ${Number(leaf)}` : leaf)

/** Answers questions on whole values, each object once. It serves one merge, during which none changes. */
export class Contents {
  /** For the rows of `entities()` values, and their lists: the key that tells them apart, if it is not `id`. */
  readonly idKeys = new Map<unknown, string>()
  private readonly cyclic = new Map<object, boolean>()
  private readonly numbers = new Map<unknown, number>()
  private readonly byDescription = new Map<unknown, number>([[undefined, 0]])

  constructor(private readonly describeLeaf = describeDate) {}

  /** Whether a cycle can be reached from the value. */
  hasCycle(value: unknown): boolean {
    if (!isObject(value)) return false
    let found = this.cyclic.get(value)
    if (found === undefined) {
      // Met again before the answer is known, it is in a cycle.
      this.cyclic.set(value, true)
      found = false
      for (const part of partsOf(value)) found ||= this.hasCycle(part)
      this.cyclic.set(value, found)
    }
    return found
  }

  /** The same number for values of the same content, so that list items without an id can be looked up. */
  numberOf(value: unknown): number {
    const { numbers, byDescription } = this
    if (!numbers.has(value)) {
      const description = this.describe(value)
      if (!byDescription.has(description)) byDescription.set(description, byDescription.size)
      numbers.set(value, byDescription.get(description)!)
    }
    return numbers.get(value)!
  }

  private describe(value: unknown): unknown {
    const kind = kindOf(value)
    if (kind === 'leaf') return typeof value === 'string' ? `"${value}` : this.describeLeaf(value)
    // Parts that lead to a cycle do not count, or one edit anywhere in a graph would change every node's number.
    const parts = partsOf(value as object, kind).map((part) =>
      this.hasCycle(part) ? -1 : this.numberOf(part),
    )
    // A key or a member that is undefined counts as missing.
    const present = parts.filter((part, at) =>
      isKeyed(kind) ? part && parts[at ^ 1] : part || kind !== 'Set',
    )
    return `${kind} ${present}`
  }
}
