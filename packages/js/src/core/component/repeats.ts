import type { Observable } from 'rxjs'
import type { Cell } from '../state/cell'
import { codeOf, type ConnectHook } from './connect-hook'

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
}

function isSameCell(a?: Cell, b?: Cell): boolean {
  return !!a && !!b && (a === b || (a.slot === b.slot && isSameCell(a.sources[0], b.sources[0])))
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

/** 0 unless `call` repeats `earlier`, and higher the more they share. */
function likeness(earlier: Call, call: Call, hook: ConnectHook): number {
  const isBind = call.method === 'bind'
  const sameListener = earlier.listener === call.listener
  if (earlier.method !== call.method || (isBind && !sameListener)) return 0
  const sameStream = isSameStream(earlier.source$, call.source$)
  const sameOrigin = isSameStream(originOf(earlier.source$), originOf(call.source$))

  if (earlier.stay === call.stay) {
    // Two runs of an async hook can both get to their calls after the last move.
    return +(sameListener && (isBind ? sameOrigin : sameStream && hook.isAsync))
  }
  const code = codeOf(call.listener)
  const sameCode = code === codeOf(earlier.listener)
  const bothByHook = earlier.line !== undefined && call.line !== undefined
  const sameLine = bothByHook && earlier.line === call.line
  const isRepeat =
    isBind ||
    (sameStream && (sameListener || (sameCode && hook.isAsync && hook.source.includes(code)))) ||
    // The hook may build its stream and its listener anew on each run.
    (sameLine && (sameCode || call.line)) ||
    (bothByHook && sameCode && sameOrigin)
  return isRepeat ? 1 + 4 * +sameStream + 2 * +sameLine + 2 * +sameOrigin + +sameCode : 0
}

/** The subscription that `call` takes the place of. docs/class-components.md gives the rule. */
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
    if (score > best) [found, best] = [earlier, score]
  }
  return found
}
