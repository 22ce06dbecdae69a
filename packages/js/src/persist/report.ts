import { handleError } from '@rx-facade/js'
import { pageWide } from '../shared/page-wide'
import type { Settings } from './types'

const reporting = /* @__PURE__ */ pageWide('reporting keys', /* @__PURE__ */ new Set<string>())

/** Whether an error handler is running for this key. */
export const isReporting = (key: string): boolean => reporting.has(key)

/** Reports what failed and why, and what follows from it. The original error is the `cause`. */
export function report({ key, onError }: Settings, failure: string, cause: unknown, outcome: string): void {
  const { message, name, path } = Object(cause)
  const reason = `${String(message || name || cause).replace(/\.$/, '')}${path ? ` (at ${path})` : ''}`
  const error = new Error(`persist("${key}") ${failure}: ${reason}. ${outcome}`)
  reporting.add(key)
  handleError(Object.assign(error, { cause }), onError)
  reporting.delete(key)
}
