import { tagOf } from '../../shared/objects'
import { leafText } from './leaves'
import { isObject, kindOf, partsOf, withoutMarked } from './parts'

const UNSTORABLE = 0

/** Answers questions on whole values, each object once. It serves one merge, during which none changes. */
export class Contents {
  /** For the rows of `entities()` values, and their lists: the key that tells them apart, if it is not `id`. */
  readonly idKeys = new Map<unknown, string>()
  private readonly cyclic = new Map<object, boolean>()
  private readonly numbers = new Map<object, number>()
  private readonly byText = new Map<string, number>()
  private readonly undefinedNumber = this.numberOf(undefined)

  /** Whether a cycle can be reached from the value. */
  hasCycle(value: unknown): boolean {
    if (!isObject(value)) return false
    let found = this.cyclic.get(value)
    if (found === undefined) {
      // Met again before the answer is known, it is in a cycle.
      this.cyclic.set(value, true)
      found = false
      for (const part of partsOf(value, kindOf(value))) found ||= this.hasCycle(part)
      this.cyclic.set(value, found)
    }
    return found
  }

  /**
   * The same number for values that are stored alike. Parts that lead to a cycle do not count, or one edit
   * anywhere in a graph would make a stranger of each of its nodes.
   */
  numberOf(value: unknown): number {
    if (!isObject(value)) return this.numberText(typeof value === 'string' ? `"${value}` : leafText(value))
    let number = this.numbers.get(value)
    if (number !== undefined) return number
    const kind = kindOf(value)
    if (kind === 'leaf') number = this.numberText(leafText(value))
    else {
      const parts = partsOf(value, kind).map((part) => (this.hasCycle(part) ? -1 : this.numberOf(part)))
      const stored = withoutMarked(parts, kind, UNSTORABLE, this.undefinedNumber)
      number = this.numberText(`${kind} ${tagOf(value)} ${stored}`)
    }
    this.numbers.set(value, number)
    return number
  }

  /** As {@link numberOf}, for an item of a list, where `undefined` is stored in place of what cannot be. */
  numberOfItem(item: unknown): number {
    const number = this.numberOf(item)
    return number === UNSTORABLE ? this.undefinedNumber : number
  }

  private numberText(text: string | undefined): number {
    if (text === undefined) return UNSTORABLE
    if (!this.byText.has(text)) this.byText.set(text, this.byText.size + 1)
    return this.byText.get(text)!
  }
}
