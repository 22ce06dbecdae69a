// Runs the blocks of the manual that need a page and no other framework than Lit.
import { expect, test } from '@playwright/test'
import { execFileSync } from 'node:child_process'
import { serveFixture } from '../support/fixture'

let server
test.beforeAll(() => execFileSync(process.execPath, ['scripts/extract-docs.mjs']))
test.afterEach(() => server.close())

async function open(page, docsPage, contents, body = '') {
  const stdin = { contents, resolveDir: `.generated/docs/${docsPage}` }
  // The root manifest says that no file has side effects, which is not so for these.
  server = await serveFixture(undefined, { entryPoints: undefined, stdin, body, ignoreAnnotations: true })
  await page.goto(server.url)
}

test("the README's button counts, and its debounced event counts once", async ({ page }) => {
  const code = `import './counter-button'; export * from './add-later'`
  await open(page, 'README', code, '<counter-button></counter-button>')
  await page.getByRole('button').dblclick()
  await expect(page.getByRole('button')).toHaveText('2')
  await page.evaluate(() => [1, 2, 3].forEach(fixture.clicked.handler))
  await expect(page.getByRole('button')).toHaveText('3')
})

test("each of Lit's providers hands its own cart to a subtree", async ({ page }) => {
  const provided = '<cart-provider><cart-button></cart-button></cart-provider>'
  await open(page, 'lit', `import './lit-context'`, provided + provided)
  await page.getByRole('button').first().click()
  await page.getByRole('button').last().dblclick()
  await expect(page.getByRole('button')).toHaveText(['1', '2'])
})

test('signing out empties the state, the cache and the storage of both tabs', async ({ page, context }) => {
  await open(page, 'sign-out', `export * from './session'`)
  const other = await context.newPage()
  await other.goto(server.url)
  await page.evaluate(() => fixture.state.update({ user: 'secret' }))
  await expect.poll(() => other.evaluate(() => fixture.state.get().user)).toBe('secret')
  for (const tab of [page, other]) {
    await tab.evaluate(
      () => (fixture.state.update({ draft: 'secret' }), fixture.cache.set('inbox', 'secret')),
    )
  }

  await page.evaluate(() => fixture.signOut())
  const held = () => JSON.stringify([fixture.state.get(), fixture.cache.get('inbox'), { ...localStorage }])
  for (const tab of [page, other]) await expect.poll(() => tab.evaluate(held)).not.toContain('secret')
})

test("a change of user drops the last one's draft and cache", async ({ page }) => {
  await open(page, 'sign-out', `export * from './session'`)
  const held = await page.evaluate(() => {
    fixture.state.update({ user: 'ada', draft: 'secret' })
    fixture.cache.set('inbox', 'secret')
    fixture.state.update({ user: 'bob' })
    return [fixture.state.get(), fixture.cache.get('inbox')]
  })
  expect(held).toEqual([{ user: 'bob', draft: '' }, undefined])
})
