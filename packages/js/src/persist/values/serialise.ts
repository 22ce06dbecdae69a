// The flat list that devalue reads. Its own `stringify` does all the work again for each save, so the list is
// kept here from one save to the next, and only what is new is written into it.
import { unflatten } from 'devalue'
import { hasOwn, tagOf } from '../../shared/objects'
import { leafText } from './leaves'
import { isObject, kindOf, partsOf } from './parts'

interface Entry {
  value: unknown
  text: string
  /** The indexes of the entries that `text` refers to. */
  uses: number[]
}

const SPARSE = -7
/** The share of unused places at which the list is made anew. */
const MOST_UNUSED = 1 / 8

const quote = (text: unknown): string => JSON.stringify(text).replace(/</g, '\\u003C')

/** Writes snapshots as JSON text. It goes by identity, so what it is given must never change. */
export class Serialiser {
  private entries: (Entry | undefined)[] = []
  private indexes = new Map<unknown, number>()
  private unused: number[] = []
  /** An entry that refers to place 0 would change its meaning with the next value. */
  private isRootUsed = false

  serialise(root: unknown): string {
    if (!isObject(root)) return leafText(root)!
    try {
      const isFirst = !this.entries.length
      this.indexes.delete(this.entries[0]?.value)
      this.write(root, 0)
      const texts = this.sweep()
      const isWasteful = !isFirst && this.unused.length > texts.length * MOST_UNUSED
      if (isWasteful || this.isRootUsed) this.clear()
      return isWasteful ? this.serialise(root) : `[${texts.join()}]`
    } catch (error) {
      this.clear()
      throw error
    }
  }

  private clear(): void {
    this.entries = []
    this.indexes = new Map()
    this.unused = []
    this.isRootUsed = false
  }

  /** The index of a value's entry, or the negative code that stands for it. */
  private refer(value: unknown, uses: number[]): number {
    const isCode =
      value === undefined || (typeof value === 'number' && (!isFinite(value) || Object.is(value, -0)))
    if (isCode) return Number(leafText(value))
    const index = this.indexes.get(value) ?? this.write(value, this.unused.pop() ?? this.entries.length)
    this.isRootUsed ||= index === 0
    uses.push(index)
    return index
  }

  private write(value: unknown, index: number): number {
    const uses: number[] = []
    const entry = (this.entries[index] = { value, text: '', uses })
    this.indexes.set(value, index)
    const kind = kindOf(value)
    if (kind === 'leaf') {
      entry.text = this.describeLeaf(value, uses)
      return index
    }

    const parts = partsOf(value as object, kind)
    if (kind === 'view') {
      const { byteLength, buffer } = value as ArrayBufferView
      const range = byteLength === buffer.byteLength ? '' : `,${parts.slice(1)}`
      entry.text = `["${tagOf(value)}",${this.refer(parts[0], uses)}${range}]`
    } else if (kind === 'object' && hasOwn(value, '__proto__')) {
      // devalue refuses that key, but a user may have typed it.
      entry.text = `["Entries",${this.refer(Object.entries(value as object), uses)}]`
    } else if (kind === 'object') {
      const hasPrototype = !!Object.getPrototypeOf(value)
      const fields: string[] = []
      for (let at = 0; at < parts.length; at += 2) {
        fields.push(`${quote(parts[at])}${hasPrototype ? ':' : ','}${this.refer(parts[at + 1], uses)}`)
      }
      entry.text = hasPrototype ? `{${fields}}` : `[${['"null"', ...fields]}]`
    } else {
      const [first, step] = kind === 'sparse array' ? [2, 2] : [0, 1]
      for (let at = first; at < parts.length; at += step) parts[at] = this.refer(parts[at], uses)
      if (kind !== 'array') parts.unshift(kind === 'sparse array' ? SPARSE : quote(kind))
      entry.text = `[${parts}]`
    }
    return index
  }

  private describeLeaf(leaf: unknown, uses: number[]): string {
    if (!isObject(leaf) && typeof leaf !== 'bigint') return quote(leaf)
    const text = leafText(leaf)!
    // A boxed primitive is the one leaf that takes two entries.
    return text.startsWith('[["Object"')
      ? `["Object",${this.refer(leaf.valueOf(), uses)}]`
      : text.slice(1, -1)
  }

  /** Drops every entry that the value no longer holds, so that none of it stays in the text. */
  private sweep(): string[] {
    const { entries } = this
    const isUsed = new Uint8Array(entries.length)
    const waiting = [0]
    isUsed[0] = 1
    while (waiting.length) {
      for (const index of entries[waiting.pop()!]!.uses) {
        if (!isUsed[index]) waiting.push(index)
        isUsed[index] = 1
      }
    }
    return entries.map((entry, index) => {
      if (isUsed[index]) return entry!.text
      if (entry) {
        if (this.indexes.get(entry.value) === index) this.indexes.delete(entry.value)
        this.unused.push(index)
        entries[index] = undefined
      }
      return '0'
    })
  }
}

/** Takes what `JSON.parse` makes of that text. */
export function revive(parsed: unknown): unknown {
  return unflatten(parsed as unknown[], {
    Entries: (entries: [string, unknown][]) => Object.fromEntries(entries),
  })
}
