import { test as base, expect } from '@playwright/test'
import { serveFixture } from '../../support/fixture'
import { vue3, vueRx } from './runtimes'

/** Collects a page's uncaught errors, and its console's errors and warnings. */
export function complaintsOf(page) {
  const complaints = []
  page.on('pageerror', (error) => complaints.push(error.message))
  page.on('console', (message) => /error|warning/.test(message.type()) && complaints.push(message.text()))
  return complaints
}

/** A worker's page for one runtime, as a function that runs a scenario there. */
const runtime = (entry, options) => [
  async ({ browser }, use) => {
    const server = await serveFixture(`tests/browser/vue/support/${entry}.ts`, options)
    const page = await browser.newPage()
    const complaints = complaintsOf(page)
    await page.goto(server.url)
    await use(async (scenario, allowedWarning) => {
      let result, unexpectedErrors
      complaints.length = 0
      try {
        result = await page.evaluate(`(${scenario})(fixture)`)
      } finally {
        unexpectedErrors = await page.evaluate('fixture.cleanUp()')
      }
      expect([...unexpectedErrors, ...complaints.filter((text) => !allowedWarning?.test(text))]).toEqual([])
      return result
    })
    await page.close()
    server.close()
  },
  { scope: 'worker' },
]

export const test = base.extend({
  inDevelopment: runtime('kit', vue3('development')),
  inProduction: runtime('kit', vue3('production')),
  inVueRx: runtime('vue-rx-kit', vueRx),

  /** Runs a scenario in the page, with kit.ts as its argument, on both builds of Vue 3. They must agree. */
  run: ({ inDevelopment, inProduction }, use) =>
    use(async (scenario, allowedWarning) => {
      const result = await inDevelopment(scenario, allowedWarning)
      expect(await inProduction(scenario), 'the production build').toEqual(result)
      return result
    }),

  /** As `run`, and the real vue-rx must agree too. */
  compare: ({ run, inVueRx }, use) =>
    use(async (scenario) => {
      const original = await inVueRx(scenario)
      expect(await run(scenario), 'RxFacade against vue-rx').toEqual(original)
      return original
    }),
})

export { expect }
