import { expect, test } from '@playwright/test'
import { serveFixture } from '../support/fixture'
import { vue3 } from '../vue/support/runtimes'

let site
test.afterAll(() => site.close())

test("the default build names the browser's own Observable, and says how to convert it", async ({ page }) => {
  site = await serveFixture('tests/browser/development/native-observable.ts', vue3('production'))
  await page.goto(site.url)
  const callers =
    'effect(), provide(), subscribe(), bind({ click }), toState(), connect(), observe(), useObservable(), useObservable()'
  expect(await page.evaluate('fixture.refusals()')).toEqual(
    callers
      .split(', ')
      .map(
        (caller) =>
          `${caller} needs an RxJS Observable, but got the browser's own. Replace target.when(type) with ` +
          "fromEvent(target, type), or subscribe to it inside RxJS's new Observable().",
      ),
  )
})
