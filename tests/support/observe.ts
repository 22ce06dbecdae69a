import { setErrorHandler } from '@rx-facade/js'

/** Subscribes, and returns the array that the values arrive in. */
export function record(source$) {
  const values = []
  source$.subscribe((value) => values.push(value))
  return values
}

/** Call once per test file. The array holds the errors that the running test has reported. */
export function captureErrors() {
  const errors = []
  let undo
  beforeEach(() => {
    errors.length = 0
    undo = setErrorHandler((error) => errors.push(error))
  })
  afterEach(() => undo())
  return errors
}

/** Resolves once every pending microtask has run. */
export const nextTask = () => new Promise((resolve) => setTimeout(resolve))
