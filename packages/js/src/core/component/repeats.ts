import type { Observable } from 'rxjs'
import type { Cell } from '../state/cell'

/** One request for a subscription, with all that tells it from the host's others. */
export interface Call {
  method: 'subscribe' | 'justSubscribe' | 'untilDestroyed' | 'bind'
  source$: Observable<unknown>
  /** The callback or observer; for `bind`, the field's name. */
  listener: unknown
  /** The host's stay in which it was made. */
  stay: number
  /** Set if the connect hook made it: the line that did, or '' if that is not known. */
  line: string | undefined
  /** The source of the host's connect hook, if that hook goes on after an `await`. */
  asyncHook: string
}

function isSameCell(a?: Cell, b?: Cell): boolean {
  return !!a && !!b && (a === b || (a.slot === b.slot && isSameCell(a.sources[0], b.sources[0])))
}

/** The same Observable, or two selections of the same keys of one state. */
export function isSameStream(a: object, b: object): boolean {
  return a === b || isSameCell((a as { cell?: Cell }).cell, (b as { cell?: Cell }).cell)
}

/** The stream at the head of a pipe. */
export function originOf(source$: Observable<unknown>): Observable<unknown> {
  while (source$.source) source$ = source$.source
  return source$
}

const codeOf = ({ listener }: Call): string =>
  `${(listener as { next?: unknown } | undefined)?.next || listener}`

/** 0 unless `call` repeats `earlier`, and higher the more they share. */
function likeness(earlier: Call, call: Call): number {
  const isBind = call.method === 'bind'
  const sameListener = earlier.listener === call.listener
  if (earlier.method !== call.method || (isBind && !sameListener)) return 0
  const sameStream = isSameStream(earlier.source$, call.source$)
  const sameOrigin = isSameStream(originOf(earlier.source$), originOf(call.source$))

  if (earlier.stay === call.stay) {
    // Two runs of an async hook can both get to their calls after the last move.
    return +(sameListener && (isBind ? sameOrigin : sameStream && !!call.asyncHook))
  }
  const sameCode = codeOf(earlier) === codeOf(call)
  const bothByHook = earlier.line !== undefined && call.line !== undefined
  const sameLine = bothByHook && earlier.line === call.line
  const isRepeat =
    isBind ||
    (sameStream && (sameListener || (sameCode && call.asyncHook.includes(codeOf(call))))) ||
    // The hook may build its stream and its listener anew on each run.
    (sameLine && (sameCode || call.line)) ||
    (bothByHook && sameCode && sameOrigin)
  return isRepeat ? 1 + 4 * +sameStream + 2 * +sameLine + 2 * +sameOrigin + +sameCode : 0
}

/** The subscription that `call` takes the place of. docs/class-components.md gives the rule. */
export function findRepeated<Earlier extends Call>(calls: Set<Earlier>, call: Call): Earlier | undefined {
  if (!call.stay && !call.asyncHook) return
  let found: Earlier | undefined
  let best = 0
  for (const earlier of calls) {
    const score = likeness(earlier, call)
    if (score > best) [found, best] = [earlier, score]
  }
  return found
}
