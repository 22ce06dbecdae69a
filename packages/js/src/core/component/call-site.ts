/** Where a subscription is made. */
export interface CallSite {
  /** Tells it from the others that a connect hook makes. */
  name: string
  /** Whether the caller is an element's connect hook itself, even after an `await`. */
  isHook: boolean
}

/**
 * Who called the function which made `error`: by default, named by file, line and column. Without a stack trace
 * all callers look alike, and only their order tells them apart.
 */
export function callSite(error: Error, name?: string): CallSite {
  const frame = error.stack?.match(/^.*:\d+:\d+\)?$/gm)?.[1] || ''
  return { name: name ?? frame.replace(/^.*[\s(]|\)$/g, ''), isHook: /\bconnectedCallback\b/.test(frame) }
}
