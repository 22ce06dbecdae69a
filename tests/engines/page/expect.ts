import {
  ASYMMETRIC_MATCHERS_OBJECT,
  GLOBAL_EXPECT,
  JestAsymmetricMatchers,
  JestChaiExpect,
  JestExtend,
  setState,
} from '@vitest/expect'
import * as chai from 'chai'
import { engine, patienceMs } from './settings'

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin)
// Chai trims its own frames from a stack, which in Firefox leaves none.
chai.config.includeStack = engine === 'firefox'

/** What the running case has asserted. */
export const assertions = { count: 0, softFailures: [] }

/** Jest's matchers. The `message` is printed with a failure. */
export function expect(value, message?) {
  assertions.count++
  return chai.expect(value, message)
}
Object.assign(expect, chai.expect, globalThis[ASYMMETRIC_MATCHERS_OBJECT])
globalThis[GLOBAL_EXPECT] = expect
setState({ assertionCalls: 0 }, expect)

/** Offers each matcher, and `not`, and leaves it to `attempt` when to apply the one that is called. */
function deferMatchers(attempt, isNegated = false) {
  const get = (_, name) =>
    name === 'not'
      ? deferMatchers(attempt, true)
      : (...args) => attempt((assertion) => (isNegated ? assertion.not : assertion)[name](...args))
  return new Proxy({}, { get })
}

/** A failure fails the case, which goes on, so that a table shows all its wrong rows. */
expect.soft = (value, message?) =>
  deferMatchers((match) => {
    try {
      match(expect(value, message))
    } catch (error) {
      assertions.softFailures.push(error)
    }
  })

/** Calls `read` until its result matches. Await it. */
expect.poll = (read, message?) =>
  deferMatchers(async (match) => {
    // After an `await`, a stack no longer names the case's line.
    const { stack } = new Error()
    const deadline = performance.now() + patienceMs
    for (;;) {
      try {
        return void match(expect(await read(), message))
      } catch (error) {
        if (performance.now() > deadline) throw Object.assign(error, { stack })
      }
      await new Promise((resolve) => setTimeout(resolve, 10))
    }
  })

export const eventually = (read, expected) => expect.poll(read).toEqual(expected)
