import { copyLeaf, equalLeaves } from './leaves'
import { isAsOutlined, outlineOf, type Outline } from './outline'
import { assemble, emptyLike, isKeyed, isObject, kindOf, partsOf, withoutMarked, type Kind } from './parts'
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
  /** Of a small object that is likely to stay as it is. */
  outline: Outline | undefined
}

/** Where a walk is among the parts of an object. */
interface Place {
  kind: Kind
  parts: unknown[]
  at: number
}

const LONG_LIST = 50
/** Not much more could be read back, before the call stack ran out. */
const DEEPEST = 1800
const LEFT_OUT = Symbol()

const keyAt = ({ kind, parts, at }: Place): unknown =>
  isKeyed(kind) ? parts[at & ~1] : kind === 'sparse array' ? parts[at - 1] : at

function sameParts(a: unknown[], b: unknown[]): boolean {
  if (a.length !== b.length) return false
  for (let at = 0; at < a.length; at++) if (!Object.is(a[at], b[at])) return false
  return true
}

const hasSymbolKey = (object: object): boolean =>
  Object.getOwnPropertySymbols(object).some(Object.prototype.propertyIsEnumerable, object)

/** Replaces rows with their copies, from `at` until one has moved or changed. Gives where that is. */
function copyUnchanged(rows: unknown[], traces: (Trace | undefined)[], at: number): number {
  for (; at < rows.length; at++) {
    const trace = traces[at]
    if (!trace || !isAsOutlined(rows[at], trace.outline)) break
    rows[at] = trace.copy
  }
  return at
}

/**
 * Takes private copies of a value as it changes. Every object is looked into each time, since it may have been
 * changed in place, but one that is as it was keeps its copy. So later steps can go by identity.
 */
export class Snapshots {
  private readonly traces = new WeakMap<object, Trace>()
  private walk = 0
  private leftOut: Path[] = []
  private parents: Place[] = []
  /** The traces in each long collection, as the walks meet them. Most rows stay in place, and need no lookup. */
  private readonly longLists: (Trace | undefined)[][] = []
  private longListsMet = 0

  take(root: unknown): Snapshot {
    this.walk++
    this.leftOut = []
    this.parents = []
    this.longListsMet = 0
    const value = this.visit(root)
    this.longLists.length = this.longListsMet
    return value === LEFT_OUT ? { value: undefined, leftOut: [[]] } : { value, leftOut: this.leftOut }
  }

  private visit(value: unknown, isRow?: boolean): unknown {
    if (!isObject(value)) return typeof value === 'function' || typeof value === 'symbol' ? LEFT_OUT : value
    let trace = this.traces.get(value)
    if (trace?.walk === this.walk) return (trace.copy ??= emptyLike(value, kindOf(value)))
    if (!trace) this.traces.set(value, (trace = { walk: 0, copy: undefined, outline: undefined }))
    trace.walk = this.walk

    const last = trace.copy
    if (last === LEFT_OUT || isAsOutlined(value, trace.outline)) return last
    trace.outline = undefined

    const kind = kindOf(value)
    if (kind === 'leaf') {
      const copy = last && equalLeaves(value, last) ? last : copyLeaf(value)
      return (trace.copy = copy === value ? LEFT_OUT : copy)
    }
    trace.copy = undefined
    const copies = this.copyParts(value, kind)
    if (!copies) return (trace.copy = LEFT_OUT)
    const isAsItWas = last && !trace.copy && kindOf(last) === kind && sameParts(copies, partsOf(last, kind))
    trace.copy = isAsItWas ? last : assemble(value, kind, copies, trace.copy as object | undefined)
    if ((isRow || isAsItWas) && quickMatch(value, trace.copy)) trace.outline = outlineOf(value)
    return trace.copy
  }

  private copyParts(value: object, kind: Kind): unknown[] | undefined {
    const parts = partsOf(value, kind)
    const copies = parts.slice()
    const list = parts.length > LONG_LIST ? (this.longLists[this.longListsMet++] ??= []) : undefined
    if (list) list.length = parts.length
    const here = { kind, parts, at: 0 }
    let isWhole = true

    if (this.parents.push(here) > DEEPEST) throw new RangeError(`it is nested over ${DEEPEST} levels deep`)
    for (let at = 0; at < parts.length; at++) {
      if (list) at = copyUnchanged(copies, list, at)
      if (at === parts.length) break
      here.at = at
      copies[at] = this.visit(parts[at], !!list)
      if (list) list[at] = this.traces.get(parts[at] as object)
      if (copies[at] !== LEFT_OUT) continue
      isWhole = false
      this.leftOut.push(this.parents.map(keyAt))
    }
    this.parents.pop()

    if (kind === 'object' && hasSymbolKey(value)) this.leftOut.push([...this.parents.map(keyAt), LEFT_OUT])
    return isWhole ? copies : kind === 'view' ? undefined : withoutMarked(copies, kind, LEFT_OUT, undefined)
  }
}
