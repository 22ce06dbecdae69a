import { handleError } from '@rx-facade/js'
import { pageWide } from '../shared/page-wide'
import type { Settings } from './types'

const reporting = /* @__PURE__ */ pageWide('reporting keys', /* @__PURE__ */ new Set<string>())

/** Whether an error handler is running for this key. */
export const isReporting = (key: string): boolean => reporting.has(key)

/** Says what failed and why, and what follows from it. The original error is the `cause`. */
export function describeFailure(failure: string, cause: unknown, outcome: string): Error {
  const { message, name } = Object(cause)
  const reason = String(message || name || cause).replace(/\.$/, '')
  return Object.assign(new Error(`${failure}: ${reason}. ${outcome}`), { cause })
}

export function report({ key, onError }: Settings, failure: string, cause: unknown, outcome: string): void {
  reporting.add(key)
  handleError(describeFailure(`persist("${key}") ${failure}`, cause, outcome), onError)
  reporting.delete(key)
}
