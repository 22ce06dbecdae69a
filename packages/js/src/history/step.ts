import { merge } from './values'

/** A change of the recorded value. An undo is one too, which redo takes back. */
export interface Step {
  from: unknown
  to: unknown
  /**
   * `to`, but made to differ from the state wherever a skipped write has overruled a later step. That write may have
   * put back the very value that this step left, and would then look like this step's own.
   */
  guard?: unknown
}

/** Gives `now` without what `step` changed, but with what skipped writes changed since. `next` is to be taken back next. */
export function takeBack({ from, to, guard = to }: Step, now: unknown, next: Step | undefined): unknown {
  if (next) next.guard = merge(now, guard, next.guard ?? next.to)
  const result = merge(to, now, from)
  return guard === to ? result : merge(guard, now, result)
}
