/** Says what failed and why. The original error is the `cause`. */
export const describeFailure = (failure: string, cause: unknown, outcome = ''): Error =>
  Object.assign(new Error(`${failure}: ${(cause as Error | undefined)?.message || cause}${outcome}`), {
    cause,
  })
