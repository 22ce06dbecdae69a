import { isObject, type Dictionary } from '../../shared/objects'
import { equal } from '../../shared/values/equal'
import { kindOf } from '../../shared/values/parts'
import type { Path } from '../types'
import { codeOf, UNDEFINED } from './codes'
import { isStorable } from './leaves'
import { readList } from './read-list'
import { writePrimitive, WRITERS, type Refer } from './write-entry'

export interface Snapshot {
  /** The value as it would be read back from the storage. The app does not hold it, so it never changes. */
  value: unknown
  /** Where the parts are that cannot be stored. With an empty path here, `value` means nothing. */
  leftOut: Path[]
}

/** A list that was read, and by index the objects that were made of its entries. */
export interface ReadList {
  entries: unknown[]
  copies: unknown[]
}

/** Not much more could be read back, before the call stack ran out. */
const DEEPEST = 1800
/** At every so many levels an object is postponed, so that writing needs less of the call stack than reading. */
const STACK_DEPTH = 200
/** Past this share of new or of unused entries, a new list is quicker or smaller. */
const MOST_CHANGED = 0.125
/** So many entries share one piece of text. */
const PIECE_LENGTH = 64
const SHORT_TEXT = 64
const UNUSED = /* @__PURE__ */ Symbol()

const stringify = (value: unknown): string => JSON.stringify(value).replace(/</g, '\\u003C')

/**
 * The flat list of a value that changes. Each update looks into every object, since it may have been changed in place.
 * But only what did change is written, copied and turned into text again.
 */
export class FlatList {
  /** The last snapshot's value. */
  value: unknown

  // By index: the app's value, its entry, its part of the snapshot, and the last update that met it.
  private values: unknown[] = []
  private entries: unknown[] = []
  private copies: unknown[] = []
  private metIn: number[] = []
  private readonly indexes = new Map<unknown, number>()
  private unusedIndexes: number[] = []
  private pieces: (string | undefined)[] = []
  /** By index: the item that came next, when the value was last met in an array. */
  private nextItems: number[] = []
  private prepare?: () => void

  // The update under way.
  private updates = 0
  private depth = 0
  /** How many more entries may be added. */
  private allowance = 0
  private lastItem = 0
  private changesMet = 0
  /** Set for a cycle and for a postponed object, whose changes may not reach all that hold it. */
  private copiesAll = false
  /** The root, and the objects that were postponed, each with its depth. */
  private starts: [number, number][] = []
  private leftOut: Path[] = []

  /** Gives a snapshot, whose unchanged branches are the same objects as in the last one. */
  update(root: unknown): Snapshot {
    this.prepare?.()
    // The root must be entry 0, also if it used to be a part.
    if (kindOf(root) === 'leaf' || this.indexes.get(root)) this.clear()
    if (!isStorable(root)) return { value: undefined, leftOut: [[]] }
    if (!isObject(root)) return { value: (this.value = root), leftOut: [] }
    try {
      this.walk(root)
      if (this.allowance < 0 || !this.dropUnused()) {
        this.clear()
        this.walk(root)
      }
      if (this.copiesAll && !this.copies[0]) this.copies.fill(undefined)
      this.value = readList(this.entries, this.copies)
      return { value: this.value, leftOut: this.leftOut.map((path) => path.slice(1)) }
    } catch (error) {
      this.clear()
      throw error
    }
  }

  /**
   * Goes on from a list that was read, so that the first save after a restore need not write it all again. `live` gives
   * the app's object for each of the list's own. The work waits for the next update, which may never come.
   */
  startFrom({ entries, copies }: ReadList, live: Map<unknown, unknown>): void {
    if (!Array.isArray(entries)) return
    this.prepare = () => {
      this.prepare = undefined
      this.clear()
      const zeros = Array(entries.length).fill(0)
      const values = entries.slice()
      for (let index = 0; index < values.length; index++) {
        const entry = values[index]
        if (typeof entry === 'object' && entry) values[index] = live.get(copies[index]) ?? copies[index]
        // A number or a short text that is needed again may as well get a second entry.
        else if (typeof entry !== 'string' || entry.length <= SHORT_TEXT) continue
        this.indexes.set(values[index], index)
      }
      Object.assign(this, { values, entries, copies, metIn: zeros, nextItems: zeros.slice() })
    }
  }

  /** The last snapshot, as JSON. */
  toText(): string {
    const { value, entries, pieces } = this
    if (!isObject(value)) return stringify(codeOf(value) || [writePrimitive(value)])
    let text = ''
    for (let first = 0; first < entries.length; first += PIECE_LENGTH) {
      text += pieces[first / PIECE_LENGTH] ??=
        (first ? ',' : '') + stringify(entries.slice(first, first + PIECE_LENGTH)).slice(1, -1)
    }
    return `[${text}]`
  }

  private walk(root: object): void {
    this.updates++
    this.allowance = this.values.length * MOST_CHANGED || Infinity
    this.lastItem = this.changesMet = 0
    this.copiesAll = false
    this.leftOut = []
    this.indexes.delete(this.values[0])
    this.indexes.set((this.values[0] = root), 0)
    for (const [index, depth] of (this.starts = [[0, 0]])) {
      this.depth = depth
      this.visit(this.values[index] as object, index)
    }
  }

  /** Brings an object's entry up to date, and drops its copy if anything inside it has changed. */
  private visit(value: object, index: number, key?: unknown): void {
    const { metIn, updates, changesMet, leftOut } = this
    const leftOutBefore = leftOut.length
    // The number is negative while the object's parts are being visited. Met then, it is in a cycle.
    if (metIn[index] === -updates) this.copiesAll = true
    else if (metIn[index] !== updates) {
      if (++this.depth > DEEPEST) throw new RangeError(`it is nested over ${DEEPEST} levels deep`)
      if (this.depth % STACK_DEPTH === 0 && key !== undefined) {
        this.starts.push([index, this.depth - 1])
        this.copiesAll = true
        this.changesMet++
      } else {
        metIn[index] = -updates
        if (!this.matchesEntry(value, index)) this.setEntry(index, WRITERS[kindOf(value)](value, this.refer))
        metIn[index] = updates
      }
      if (this.changesMet !== changesMet) this.copies[index] = undefined
      for (let at = leftOutBefore; at < leftOut.length; at++) leftOut[at]!.unshift(key)
      this.depth--
    }
    if (this.copies[index] === undefined) this.changesMet++
  }

  /** The quick check for an array, a plain object or a Date, which needs no lookup. False tells nothing. */
  private matchesEntry(value: object, index: number): boolean {
    const entry = this.entries[index] as Dictionary | number[]
    let at = 0
    // A new object has no entry yet, and the root's may be another object's.
    if (!entry || !index) return false
    if (Array.isArray(entry)) {
      if (!Array.isArray(value))
        return (entry[0] as unknown) === 'Date' && +value === Number(this.copies[index])
      while (at < value.length && this.standsFor(entry[at]!, value[at], at)) at++
      return at === value.length && at === entry.length
    }
    const keys = Object.keys(entry)
    for (const key in value) {
      if (key !== keys[at++]) return false
      if (!this.standsFor(entry[key] as number, (value as Dictionary)[key], key)) return false
    }
    return at === keys.length
  }

  /** Whether the index or code is this part's. If so, the part is visited. */
  private standsFor(index: number, part: unknown, key: unknown): boolean {
    if (!(index >= 0)) return index === codeOf(part)
    if (!Object.is(this.values[index], part)) return false
    if (typeof part === 'object' && part) this.visit(part, index, key)
    else this.metIn[index] = this.updates
    return true
  }

  private readonly refer: Refer = (part, key) => {
    const index = this.findIndex(part, key)
    if (index === undefined || index < 0) return index
    if (typeof part === 'object' && part) this.visit(part, index, key)
    else this.metIn[index] = this.updates
    return typeof key === 'number' ? (this.lastItem = index) : index
  }

  /** Gives the part's code or index, which it gets if it is new. */
  private findIndex(part: unknown, key: unknown): number | undefined {
    const { values, lastItem, nextItems } = this
    // The items of a new array mostly follow each other as before, which spares looking them up.
    const guess = typeof key === 'number' && nextItems[lastItem]
    if (guess && Object.is(values[guess], part)) return guess
    let index = ((part === undefined || typeof part === 'number') && codeOf(part)) || this.indexes.get(part)
    if (index === undefined) {
      if (!isStorable(part)) return void this.leftOut.push([key])
      if (--this.allowance < 0) return UNDEFINED
      index = this.unusedIndexes.pop() ?? values.length
      this.indexes.set((values[index] = part), index)
      this.setEntry(index, isObject(part) ? 0 : writePrimitive(part))
      nextItems[index] = 0
    }
    if (typeof key === 'number' && index > 0) nextItems[lastItem] = index
    return index
  }

  private setEntry(index: number, entry: unknown): void {
    if (equal(entry, this.entries[index])) return
    this.entries[index] = entry
    this.copies[index] = this.pieces[Math.floor(index / PIECE_LENGTH)] = undefined
  }

  /** Blanks the entries that the update did not meet, so that none of it stays in the text. False if they are too many. */
  private dropUnused(): boolean {
    const { values, metIn, updates, unusedIndexes } = this
    for (let index = 0; index < metIn.length; index++) {
      if (metIn[index] === updates || values[index] === UNUSED) continue
      if (unusedIndexes.push(index) > values.length * MOST_CHANGED) return false
      this.indexes.delete(values[index])
      values[index] = UNUSED
      this.setEntry(index, 0)
    }
    return true
  }

  private clear(): void {
    const { values, entries, copies, metIn, unusedIndexes, pieces, nextItems } = this
    for (const list of [values, entries, copies, metIn, unusedIndexes, pieces, nextItems]) list.length = 0
    this.indexes.clear()
    this.value = undefined
  }
}
