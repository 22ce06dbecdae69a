/**
 * The file, line and column that called the function which made `error`. Without a stack trace all callers look
 * alike, and only their order tells them apart.
 */
export function callSite(error: Error): string {
  return error.stack?.match(/[^\s(]+:\d+:\d+(?=\)?$)/gm)?.[1] || ''
}
