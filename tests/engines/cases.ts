// What a case file imports. The runner loads it before the case file, and so hears an error thrown by an import.
export { expectErrors, watchErrors } from './page/errors'
export { eventually, expect } from './page/expect'
export { expectCollected } from './page/garbage'
export { afterEach, beforeAll, beforeEach, describe, test } from './page/register'
export { runCases } from './page/run-cases'
export { build, engine, variant } from './page/settings'
