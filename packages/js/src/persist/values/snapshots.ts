import { copyLeaf, equalLeaves, leafText } from './leaves'
import { assemble, emptyLike, isKeyed, isObject, kindOf, partsOf, type Kind } from './parts'
import { quickMatch } from './quick-match'

/** The keys and indexes that lead to a value. */
export type Path = unknown[]

export interface Snapshot {
  /** What can be stored of the value. Nobody else holds it, and it never changes. */
  value: unknown
  /** Where the rest was. With an empty path here, `value` means nothing. */
  leftOut: Path[]
}

/** The last walk that copied an object. */
interface Trace {
  walk: number
  /** Undefined while its parts are being walked, unless one of them has referred back to it. */
  copy: unknown
}

/** Where a walk is among the parts of an object. */
interface Place {
  kind: Kind
  parts: unknown[]
  at: number
}

/** The parts of a long collection, and their copies. */
interface LongList {
  parts: unknown[]
  copies: unknown[]
}

const LONG_LIST = 50
const LEFT_OUT = Symbol()

const keyAt = ({ kind, parts, at }: Place): unknown =>
  isKeyed(kind) ? parts[at & ~1] : kind === 'sparse array' ? parts[at - 1] : at

function sameParts(a: unknown[], b: unknown[]): boolean {
  if (a.length !== b.length) return false
  for (let at = 0; at < a.length; at++) if (!Object.is(a[at], b[at])) return false
  return true
}

/** An item leaves `undefined` behind, so that the others keep their places. */
function withoutLeftOut(parts: unknown[], kind: Kind): unknown[] {
  if (isKeyed(kind)) return parts.filter((part, at) => part !== LEFT_OUT && parts[at ^ 1] !== LEFT_OUT)
  if (kind === 'Set') return parts.filter((part) => part !== LEFT_OUT)
  return parts.map((part) => (part === LEFT_OUT ? undefined : part))
}

const hasSymbolKey = (object: object): boolean =>
  Object.getOwnPropertySymbols(object).some(Object.prototype.propertyIsEnumerable, object)

/**
 * Takes private copies of a value as it changes. Every object is looked into each time, since it may have been
 * changed in place, but one that is as it was keeps its copy. So later steps can go by identity.
 */
export class Snapshots {
  private readonly traces = new WeakMap<object, Trace>()
  private walks = 0
  /** In the order that the last walk met them. Most rows are where they were, which spares looking them up. */
  private longLists: LongList[] = []

  take(root: unknown): Snapshot {
    const { traces, longLists: lastLists } = this
    const longLists: LongList[] = (this.longLists = [])
    const walk = ++this.walks
    const leftOut: Path[] = []
    const parents: Place[] = []
    const pathHere = (): Path => parents.map(keyAt)

    function visit(value: object): unknown {
      let trace = traces.get(value)
      if (trace?.walk === walk) return (trace.copy ??= emptyLike(value, kindOf(value)))
      if (!trace) traces.set(value, (trace = { walk, copy: undefined }))
      const last = trace.copy
      trace.walk = walk
      if (last === LEFT_OUT || (last && quickMatch(value, last))) return last

      const kind = kindOf(value)
      if (kind === 'leaf') {
        const copy = last && equalLeaves(value, last) ? last : copyLeaf(value)
        return (trace.copy = copy === value ? LEFT_OUT : copy)
      }

      trace.copy = undefined
      const parts = partsOf(value, kind)
      let copies = parts.slice()
      const lastList = parts.length > LONG_LIST ? lastLists[longLists.push({ parts, copies }) - 1] : undefined
      const here = { kind, parts, at: 0 }
      const leftOutBefore = leftOut.length
      parents.push(here)
      for (let at = 0; at < parts.length; at++) {
        const part = parts[at]
        here.at = at
        if (isObject(part)) {
          const guess = lastList && lastList.parts[at] === part && lastList.copies[at]
          copies[at] = guess && quickMatch(part, guess) ? guess : visit(part)
        } else if (typeof part === 'function' || typeof part === 'symbol') copies[at] = LEFT_OUT
        if (copies[at] === LEFT_OUT) leftOut.push(pathHere())
      }
      parents.pop()
      if (kind === 'object' && hasSymbolKey(value)) leftOut.push([...pathHere(), LEFT_OUT])
      const isWhole = leftOut.length === leftOutBefore
      if (!isWhole && kind === 'view') return (trace.copy = LEFT_OUT)
      if (!isWhole) copies = withoutLeftOut(copies, kind)

      const isAsItWas = last && !trace.copy && kindOf(last) === kind && sameParts(copies, partsOf(last, kind))
      return (trace.copy = isAsItWas ? last : assemble(value, kind, copies, trace.copy as object | undefined))
    }

    const value = isObject(root) ? visit(root) : leafText(root) ? root : LEFT_OUT
    return value === LEFT_OUT ? { value: undefined, leftOut: [[]] } : { value, leftOut }
  }
}
