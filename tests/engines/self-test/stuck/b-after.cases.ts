import { build, expect, test, variant } from '../../cases'

test('fails with its variant, and whether it is async', () => {
  expect([variant, build, String(async () => {}).startsWith('async')]).toEqual([])
})
