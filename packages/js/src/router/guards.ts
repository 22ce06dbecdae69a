import { handleError } from '@rx-facade/js'
import { Observable, Subject } from 'rxjs'
import type { AnyRoute } from './types'

export type AnyGuard = (to: AnyRoute, from: AnyRoute, signal: AbortSignal) => unknown
type Verdict = boolean | string

export interface Guards {
  feature(guard: AnyGuard): Observable<never>
  /** Emits when a guard is subscribed. */
  subscribed$: Observable<void>
  /** Whether a guard has been made that is not subscribed. */
  someAreUnsubscribed(): boolean
  /** Asks each guard in turn, without waiting unless one does. A failure is reported, and counts as `false`. */
  ask(to: AnyRoute, from: AnyRoute, signal: AbortSignal, decide: (verdict: Verdict) => void): void
}

export function createGuards(): Guards {
  const active = new Set<{ guard: AnyGuard }>()
  const subscribed$ = new Subject<void>()
  let made = 0

  return {
    subscribed$,

    feature(guard) {
      if (typeof guard !== 'function') throw new TypeError('guard() needs a function: (to, from) => true.')
      const entry = { guard }
      let subscribers = 0
      made++
      return new Observable((subscriber) => {
        subscribers++
        active.add(entry)
        subscriber.add(() => --subscribers || active.delete(entry))
        subscribed$.next()
      })
    },

    someAreUnsubscribed: () => active.size < made,

    ask(to, from, signal, decide) {
      // A live iterator: a guard that is subscribed while another one waits is asked too.
      const remaining = active.values()

      function fail(error: unknown): void {
        if (!signal.aborted || (error as Error | undefined)?.name !== 'AbortError') handleError(error)
        hear(false)
      }

      function hear(verdict: unknown): void {
        if (signal.aborted) return
        if (verdict === false || typeof verdict === 'string') return decide(verdict)
        if (verdict !== true) {
          const got = verdict === null ? verdict : typeof verdict
          return fail(new TypeError(`A guard returned ${got} for "${to.url}". Return true, false or a URL.`))
        }
        const guard = remaining.next().value?.guard
        if (!guard) return decide(true)
        let answer: unknown
        try {
          answer = guard(to, from, signal)
        } catch (error) {
          return fail(error)
        }
        if (typeof (answer as PromiseLike<unknown> | undefined)?.then !== 'function') hear(answer)
        else Promise.resolve(answer).then(hear, fail).catch(handleError)
      }

      hear(true)
    },
  }
}
