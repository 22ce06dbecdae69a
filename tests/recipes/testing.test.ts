// Declares the tests that docs/testing.md shows.
import '../../.generated/docs/testing/cart-test'
import '../../.generated/docs/testing/fail-on-errors'
import '../../.generated/docs/testing/shop-test'

it('runs them with no DOM', () => {
  expect([typeof window, typeof document]).toEqual(['undefined', 'undefined'])
})
