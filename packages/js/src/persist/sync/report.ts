import { handleError } from '@rx-facade/js'
import { pageWide } from '../../shared/page-wide'
import { describeFailure } from '../failure'
import type { Settings } from '../types'

/** The keys for which an error handler is running. */
export const reporting = /* @__PURE__ */ pageWide('reporting keys', /* @__PURE__ */ new Set<string>())

export function report(
  { key, onError }: Settings,
  failure: string,
  cause: unknown,
  outcome = 'The next change tries again.',
): void {
  const stop = String(Object(cause).message).endsWith('.') ? '' : '.'
  reporting.add(key)
  handleError(describeFailure(`persist("${key}") ${failure}`, cause, `${stop} ${outcome}`), onError)
  reporting.delete(key)
}
