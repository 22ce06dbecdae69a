const warnings: string[] = []
const { warn } = console

console.warn = (message, ...rest) =>
  `${message}`.startsWith('[rx-facade] ') ? void warnings.push(message) : warn(message, ...rest)

/** The warnings since the last call. */
export const takeWarnings = () => warnings.splice(0)

/** Asserts that there has been one warning since the last call, which says all of `parts`. */
export function expectWarning(...parts: string[]) {
  const taken = takeWarnings()
  expect(taken).toHaveLength(1)
  for (const part of parts) expect(taken[0]).toContain(part)
}

export const expectSilence = () => expect(takeWarnings()).toEqual([])

// Not by `expect`, which would count among a test's assertions.
afterEach(() => {
  if (warnings.length) throw new Error(`Unexpected warnings:\n${takeWarnings().join('\n')}`)
})
