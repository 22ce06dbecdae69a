import { test } from '@playwright/test'

test('the examples build', async () => {
  test.slow()
  const { buildExamples } = await import('../../../scripts/examples/build.mjs')
  await buildExamples()
})
