import type { Observable } from 'rxjs'
import type { Cell } from '../state/cell'
import { codeOf, type ConnectHook } from './connect-hook'

/** One request for a subscription, with all that tells it from the host's others. */
export interface Call {
  method: 'subscribe' | 'justSubscribe' | 'untilDestroyed' | 'bind'
  source$: Observable<unknown>
  /** The callback or observer; for `bind`, the field's name. */
  listener: unknown
  /** The host's stay in which it was made. None if that was before the first, as in the constructor. */
  stay: number | undefined
  /** Set if the connect hook made it: the line that did, or '' if that is not known. */
  line: string | undefined
  /** Set if its source depends on where the host is, and so is subscribed anew after a move. */
  restartsOnMove?: boolean
}

function isSameCell(a?: Cell, b?: Cell): boolean {
  return !!a && !!b && (a === b || (a.key === b.key && isSameCell(a.sources[0], b.sources[0])))
}

/** The same Observable, or two selections of the same keys of one state. */
export function isSameStream(a: object, b: object): boolean {
  return a === b || isSameCell((a as { cell?: Cell }).cell, (b as { cell?: Cell }).cell)
}

/** The stream at the head of a pipe. */
function originOf(source$: Observable<unknown>): Observable<unknown> {
  while (source$.source) source$ = source$.source
  return source$
}

/** Whether two runs of the hook made these calls on one line. Where a line is not known, what they share decides. */
function isSameLine(a: Call['line'], b: Call['line'], sameCode: boolean, sameOrigin: boolean): boolean {
  if (a === undefined || b === undefined) return false
  return a && b ? a.split(' ')[0] === b.split(' ')[0] : sameCode && (a === b || sameOrigin)
}

/** 0 unless `call` repeats `earlier`, and higher the more they share. */
function likeness(earlier: Call, call: Call, hook: ConnectHook): number {
  const isBind = call.method === 'bind'
  const sameListener = earlier.listener === call.listener
  if (earlier.stay === undefined || earlier.method !== call.method || (isBind && !sameListener)) return 0
  const sameStream = isSameStream(earlier.source$, call.source$)
  // Two runs of an async hook can both get to their calls after the last move.
  if (earlier.stay === call.stay) return +(sameStream && sameListener && (isBind || hook.isAsync))

  const code = codeOf(call.listener)
  const sameCode = code === codeOf(earlier.listener)
  const sameOrigin = isSameStream(originOf(earlier.source$), originOf(call.source$))
  const sameLine = isSameLine(earlier.line, call.line, sameCode, sameOrigin)
  const isWrittenInHook = sameCode && hook.isAsync && hook.source.includes(code)
  if (!(isBind || sameLine || (sameStream && (sameListener || isWrittenInHook)))) return 0
  const signs = [sameStream, sameLine, sameListener, sameOrigin, sameCode, earlier.line === call.line]
  // Each sign outweighs all that follow it.
  return signs.reduce((score, sign) => 2 * score + +sign, 1)
}

/** The subscription that `call` takes the place of. docs/rules.md gives the rule. */
export function findRepeated<Earlier extends { call: Call }>(
  streams: Set<Earlier>,
  call: Call,
  hook: ConnectHook,
): Earlier | undefined {
  if (!call.stay && !hook.isAsync) return
  let found: Earlier | undefined
  let best = 0
  for (const earlier of streams) {
    const score = likeness(earlier.call, call, hook)
    // Among equals, the first of the latest run, so that a loop keeps its order.
    const isLater = score && score === best && earlier.call.stay! > found!.call.stay!
    if (score > best || isLater) [found, best] = [earlier, score]
  }
  return found
}
