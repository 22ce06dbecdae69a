import { copyLeaf, equalLeaves, leafText } from './leaves'
import { assemble, emptyLike, isKeyed, isObject, kindOf, partsOf, type Kind } from './parts'

/** The keys and indexes that lead to a value. */
export type Path = unknown[]

export interface Snapshot {
  /** What can be stored of the value. Nobody else holds it, and it never changes. */
  value: unknown
  /** Where the rest was. With an empty path here, `value` means nothing. */
  leftOut: Path[]
}

/** What is known of an object from the last walk that met it. */
interface Trace {
  walk: number
  kind: Kind
  /** The parts of `copy`. */
  parts?: unknown[]
  /** Undefined while its parts are being walked, unless one of them has referred back to it. */
  copy?: unknown
  hasSymbolKey?: boolean
}

const LEFT_OUT = Symbol()

function sameParts(a: unknown[], b: unknown[] | undefined): boolean {
  if (a.length !== b?.length) return false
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
  Object.getOwnPropertySymbols(object).some((key) => Object.prototype.propertyIsEnumerable.call(object, key))

/**
 * Takes private copies of a value as it changes. Every object is looked into each time, since it may have been
 * changed in place, but one that is as it was keeps its copy. So later steps can go by identity.
 */
export class Snapshots {
  private readonly traces = new WeakMap<object, Trace>()
  private walks = 0

  take(root: unknown): Snapshot {
    const { traces } = this
    const walk = ++this.walks
    const leftOut: Path[] = []
    const path: Path = []

    function visit(value: unknown): unknown {
      if (!isObject(value)) return LEFT_OUT
      let trace = traces.get(value)
      if (trace?.walk === walk) return (trace.copy ??= emptyLike(value, trace.kind))
      const kind = kindOf(value)
      if (!trace)
        traces.set(value, (trace = { walk, kind, parts: undefined, copy: undefined, hasSymbolKey: false }))
      const [last, lastParts] = [trace.copy, trace.kind === kind ? trace.parts : undefined]
      trace.walk = walk
      trace.kind = kind

      if (kind === 'leaf') {
        if (last === LEFT_OUT || (last && equalLeaves(value, last))) return last
        const copy = copyLeaf(value)
        return (trace.copy = copy === value ? LEFT_OUT : copy)
      }

      trace.copy = trace.parts = undefined
      let parts = partsOf(value, kind)
      let isWhole = true
      for (let at = 0; at < parts.length; at++) {
        const part = parts[at]
        if (!isObject(part) && typeof part !== 'function' && typeof part !== 'symbol') continue
        path.push(isKeyed(kind) ? parts[at & ~1] : kind === 'sparse array' ? parts[at - 1] : at)
        if ((parts[at] = visit(part)) === LEFT_OUT) {
          isWhole = false
          leftOut.push([...path])
        }
        path.pop()
      }
      if (!isWhole && kind === 'view') return (trace.copy = LEFT_OUT)
      if (!isWhole) parts = withoutLeftOut(parts, kind)

      const isAsItWas = !trace.copy && sameParts(parts, lastParts)
      if (!isAsItWas) trace.hasSymbolKey = kind === 'object' && hasSymbolKey(value)
      if (trace.hasSymbolKey) leftOut.push([...path, Symbol('key')])
      trace.parts = isAsItWas ? lastParts : parts
      return (trace.copy = isAsItWas ? last : assemble(value, kind, parts, trace.copy as object | undefined))
    }

    const value = !isObject(root) && leafText(root) ? root : visit(root)
    return value === LEFT_OUT ? { value: undefined, leftOut: [[]] } : { value, leftOut }
  }
}
