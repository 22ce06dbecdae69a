// devalue's own `stringify` does all its work again for each save. Here its flat list is kept from one save to the
// next, and only what is new is written into it.
import { codeOf, referredParts, toEntry } from './flat-entry'
import { leafText } from './leaves'
import { isObject } from './parts'

/** Past these shares of new or of unused entries, a new list is quicker or smaller. */
const MOST_NEW = 1 / 8
const MOST_UNUSED = 1 / 8
/** So many entries share one piece of text. */
const RUN_LENGTH = 64
const NO_USES: number[] = []

/** Entry 0 is the value. Each other entry stays for as long as another uses it. */
class FlatList {
  /** Counting cannot tell when a cycle is no longer used. */
  hasCycle = false
  private readonly indexes = new Map<unknown, number>()
  private readonly values: unknown[] = []
  private readonly counts: number[] = []
  /** For each entry, what it refers to. Undefined while it is being added. */
  private readonly uses: (number[] | undefined)[] = []
  private readonly unused: number[] = []
  /** Undefined where an entry has changed. */
  private readonly runTexts: (string | undefined)[] = []
  private allowance = 0

  /** False, and of no more use, if a new list would do better. */
  hold(value: object): boolean {
    const before = this.uses[0] ?? NO_USES
    this.allowance = this.values.length * MOST_NEW || Infinity
    this.indexes.delete(this.values[0])
    this.add(value, 0, before)
    if (this.allowance < 0) return false
    this.release(before)
    return this.unused.length <= this.values.length * MOST_UNUSED
  }

  /** One join, since each copy of a large text costs. */
  toText(prefix: string, suffix: string): string {
    const texts = Array.from(this.runTexts, (text, run) => text ?? this.writeRun(run))
    texts[0] = `${prefix}[${texts[0]}`
    texts[texts.length - 1] += `]${suffix}`
    return texts.join()
  }

  private writeRun(run: number): string {
    const first = run * RUN_LENGTH
    const entries = this.values.slice(first, first + RUN_LENGTH)
    for (let at = 0; at < entries.length; at++) entries[at] = toEntry(entries[at], this.uses[first + at]!)
    return (this.runTexts[run] = JSON.stringify(entries).slice(1, -1).replace(/</g, '\\u003C'))
  }

  /** `guesses` are the uses of the entry that had this value's place. Most are still right, and spare a search. */
  private add(value: unknown, index: number, guesses: number[]): void {
    this.indexes.set(value, index)
    this.put(index, value, isObject(value) ? undefined : NO_USES)
    if (!isObject(value)) return

    const { values, counts } = this
    const uses = referredParts(value)
    for (let at = 0; at < uses.length; at++) {
      const guess = at < guesses.length ? guesses[at]! : -1
      const used = guess > 0 && Object.is(values[guess], uses[at]) ? guess : this.find(uses[at], guess)
      if (used > 0) counts[used]!++
      uses[at] = used
    }
    this.uses[index] = uses as number[]
  }

  private find(value: unknown, predecessor: number): number {
    let index = codeOf(value) ?? this.indexes.get(value)
    if (index !== undefined) this.hasCycle ||= index >= 0 && !this.uses[index]
    else if (--this.allowance < 0) return -1
    else {
      index = this.unused.pop() ?? this.values.length
      this.add(value, index, (predecessor > 0 && this.uses[predecessor]) || NO_USES)
    }
    return index
  }

  /** Drops every entry that is no longer used, so that none of it stays in the text. */
  private release(uses: number[]): void {
    const { values, counts, indexes } = this
    for (const waiting = [uses]; waiting.length;) {
      const used = waiting.pop()!
      for (let at = 0; at < used.length; at++) {
        const index = used[at]!
        if (index < 0 || --counts[index]!) continue
        waiting.push(this.uses[index]!)
        if (indexes.get(values[index]) === index) indexes.delete(values[index])
        this.put(index, 0, NO_USES)
        this.unused.push(index)
      }
    }
  }

  private put(index: number, value: unknown, uses: number[] | undefined): void {
    this.values[index] = value
    this.uses[index] = uses
    this.counts[index] = 0
    this.runTexts[Math.floor(index / RUN_LENGTH)] = undefined
  }
}

/** Writes snapshots as JSON text. It goes by identity, so what it is given must never change. */
export class Serialiser {
  private last?: FlatList

  serialise(value: unknown, prefix: string, suffix: string): string {
    let list = this.last
    this.last = undefined
    if (!isObject(value)) return prefix + leafText(value) + suffix
    if (!list?.hold(value)) (list = new FlatList()).hold(value)
    if (!list.hasCycle) this.last = list
    return list.toText(prefix, suffix)
  }
}
