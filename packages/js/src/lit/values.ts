import type { ReadOnlyState } from '@rx-facade/js'
import { isDirectiveResult, isPrimitive, isTemplateResult } from 'lit/directive-helpers.js'
import { Observable } from 'rxjs'
import { subscribeAndReport } from '../core/scope/subscribe-and-report'
import { isState } from '../shared/is-state'

export type Source = Observable<unknown> | null | undefined

/**
 * The last value that a source gives at once. A state is only read, so that it starts no work. Any other stream
 * has to be subscribed, and is unsubscribed before this returns.
 */
export function peek(
  source$: Source,
  placeholder: unknown,
  read = (state: ReadOnlyState<unknown>): unknown => state.get(),
): unknown {
  let latest = placeholder
  const values$ = isState(source$) ? new Observable((subscriber) => subscriber.next(read(source$))) : source$
  if (values$) subscribeAndReport(values$, { next: (value) => (latest = value) }).unsubscribe()
  return latest
}

/** Whether rendering uses up something in `value`, such as the generator that Lit's `map` or `join` returns. */
export function rendersOnce(value: unknown): boolean {
  if (isPrimitive(value)) return false
  if (Array.isArray(value)) return value.some(rendersOnce)
  if (isTemplateResult(value) || isDirectiveResult(value))
    return rendersOnce((value as { values: unknown }).values)
  const object = value as object
  return Symbol.asyncIterator in object || (Symbol.iterator in object && 'next' in object)
}
